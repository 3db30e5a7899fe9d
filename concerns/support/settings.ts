// Notes which class attributes some work reads and assigns, so that a registry can tell which plugins have
// read what another has set.

export interface SettingUse {
  /** Each object stands for one attribute of one class. */
  readonly reads: Set<object>;
  readonly writes: Set<object>;
}

/** Where uses are being noted, if anywhere. */
export const settings: { use: SettingUse | undefined } = { use: undefined };

export function noteSettingUse<Result>(use: SettingUse, work: () => Result): Result {
  const outer = settings.use;
  settings.use = use;
  try {
    return work();
  } finally {
    settings.use = outer;
  }
}
