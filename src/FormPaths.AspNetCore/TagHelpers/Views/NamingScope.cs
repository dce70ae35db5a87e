using Microsoft.AspNetCore.Mvc.Rendering;

namespace FormPaths.AspNetCore;

/// <summary>While it lasts, names under a place are FormPaths' to write, and a checkbox's companion stays beside it.</summary>
internal readonly struct NamingScope : IDisposable
{
    private readonly ViewPlaces _places;
    private readonly ViewContext _view;
    private readonly CheckBoxHiddenInputRenderMode _mode;

    public NamingScope(ViewState state, Place place)
    {
        (_places, _view, _mode) = (state.Places, state.View, state.View.CheckBoxHiddenInputRenderMode);
        if (!_places.IsActive)
            NamingServices.Ensure(_view.HttpContext);
        _places.Enter(place);

        // At the end of the form, a companion would outlive its row.
        if (_mode == CheckBoxHiddenInputRenderMode.EndOfForm)
            _view.CheckBoxHiddenInputRenderMode = CheckBoxHiddenInputRenderMode.Inline;
    }

    public void Dispose()
    {
        _places.Leave();
        _view.CheckBoxHiddenInputRenderMode = _mode;
    }
}
