using Microsoft.AspNetCore.Mvc.Rendering;

namespace FormPaths.AspNetCore;

/// <summary>While it lasts, names under a place are FormPaths' to write, and a checkbox's companion stays beside it.</summary>
internal readonly struct NamingScope : IDisposable
{
    private readonly RenderState _state;
    private readonly ViewContext _view;
    private readonly CheckBoxHiddenInputRenderMode _mode;

    public NamingScope(RenderState state, ViewContext view, Place place)
    {
        (_state, _view, _mode) = (state, view, view.CheckBoxHiddenInputRenderMode);
        state.Enter(place);

        // At the end of the form, a companion would outlive its row.
        if (_mode == CheckBoxHiddenInputRenderMode.EndOfForm)
            view.CheckBoxHiddenInputRenderMode = CheckBoxHiddenInputRenderMode.Inline;
    }

    public void Dispose()
    {
        _state.Leave();
        _view.CheckBoxHiddenInputRenderMode = _mode;
    }
}
