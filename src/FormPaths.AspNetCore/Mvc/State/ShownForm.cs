using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>Gives a form that MVC did not bind the ModelState that a page reads.</summary>
internal static class ShownForm
{
    public static ModelStateDictionary StateOf(BoundForm form, HttpContext context)
    {
        var (tree, modelState) = (form.FollowedTree(), new ModelStateDictionary());
        new ModelStateWriter(tree, modelState, isValidated: true).Write();
        if (!form.IsValid && modelState.IsValid)
            ModelStateWriter.HoldInvalid(modelState, ReservedNames.List);

        var shown = new MvcBoundForm(tree, form.Model, modelState) { IsOnlyShown = true };
        shown.NoteErrorsOfPost();
        shown.AddTo(BoundForms.Of(context), ownsFields: false);
        QuietErrors.OfUntouchedFields(modelState);
        return modelState;
    }
}
