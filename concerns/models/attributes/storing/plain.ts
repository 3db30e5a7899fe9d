/** @internal The attributes of a record, with the typed ones as plain data. */
export type PlainOf<Self> = Self extends { readonly "~attributes"?: infer All } ? {
    [Name in keyof All]: Self extends
      { readonly "~types"?: Record<Name, { plain: infer Plain }> | undefined }
      ? "~types" extends keyof Self ? Plain : All[Name]
      : All[Name];
  }
  : never;
