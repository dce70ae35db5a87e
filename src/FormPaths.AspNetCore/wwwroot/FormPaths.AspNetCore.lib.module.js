var e=async()=>{for(let{src:t}of[...document.scripts])t.includes("FormPaths.AspNetCore/")&&await import(t)},n=t=>{t.addEventListener("enhancedload",e),e()};export{n as afterWebStarted};
