var o=e=>e.addEventListener("enhancedload",async()=>{for(let{src:t}of[...document.scripts])t.includes("FormPaths.AspNetCore/")&&await import(t)});export{o as afterWebStarted};
