// Blazor imports this file by its name. It patches a page's script elements in without running them in order, or at all.

const run = async () => {
  for (const { src } of [...document.scripts]) if (src.includes('FormPaths.AspNetCore/')) await import(src);
};

/** @type {(blazor: EventTarget) => void} The first page may have been streamed by now. */
export const afterWebStarted = blazor => {
  blazor.addEventListener('enhancedload', run);
  run();
};
