// While Deno checks types, as under `deno test`, it remembers for good that an imported file was missing.
// A worker has a module graph of its own, so an import can fail there and leave no trace here.

const moduleOf = (text: string): string => `data:text/javascript,${encodeURIComponent(text)}`;

const REPORTER =
  "onmessage = ({ data }) => import(data).catch((error) => postMessage([error.code, error.message]));";

/** Throws if Deno finds that the module imports a missing file. None of the module's code runs. */
export async function tryImportInWorker(url: string): Promise<void> {
  if (!("Deno" in globalThis && "Worker" in globalThis)) return;
  const worker = new Worker(moduleOf(REPORTER), { type: "module" });
  try {
    const [code, message] = await new Promise<string[]>((resolve) => {
      worker.onmessage = ({ data }) => resolve(data);
      // The real import will say what is wrong, if anything is.
      worker.onerror = (event) => {
        event.preventDefault();
        resolve([]);
      };
      // All files are found before any runs, and the first to run throws.
      const stopper = moduleOf("throw new Error()");
      worker.postMessage(
        moduleOf([stopper, url].map((each) => `import ${JSON.stringify(each)};`).join("")),
      );
    });
    if (code === "ERR_MODULE_NOT_FOUND") throw Object.assign(new Error(message), { code });
  } finally {
    worker.terminate();
  }
}
