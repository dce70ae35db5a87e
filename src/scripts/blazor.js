// Blazor imports this file by its name. It patches a page's script elements in without running them.

/** @type {(blazor: EventTarget) => void} */
export const afterWebStarted = blazor => blazor.addEventListener('enhancedload', async () => {
  for (const { src } of [...document.scripts]) if (src.includes('FormPaths.AspNetCore/')) await import(src);
});
