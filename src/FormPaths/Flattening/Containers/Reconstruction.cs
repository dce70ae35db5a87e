using System.Reflection;

namespace FormPaths;

/// <summary>Changes a member that only a constructor sets, by making its object anew with all its other values.</summary>
internal sealed class Reconstruction(ObjectContainer container, object original, Member changed)
{
    public object With(object? value)
    {
        var made = Construct(value);
        KeepOwnValues(made);
        foreach (var member in container.Views.Select(view => view.Member).Where(member => member.Parameter is null))
        {
            if (member.CanSet)
                member.SetBoxed(ref made, member.GetBoxed(original));
            else if (member.Info is PropertyInfo { CanWrite: true } hidden)
                hidden.SetValue(made, member.GetBoxed(original));
            else
                container.Fields.Behind(original, member)?.SetValue(made, member.GetBoxed(original));
        }

        return made;
    }

    private object Construct(object? value) => container.Shape.Construction!.Create(Array.ConvertAll(
        container.Shape.Construction.Parameters,
        parameter => parameter.Member switch
        {
            { } member when member == changed => value,
            { CanGet: true } member => member.GetBoxed(original),
            _ => parameter.Default,
        }));

    /// <summary>A value that the old arguments would not give again, such as a generated id, does not follow from the new ones either.</summary>
    private void KeepOwnValues(object made)
    {
        var ofParameters = container.Views.Where(view => view.Member.Parameter is not null).Select(view => view.Field);
        var fields = TypeFields.Of(container.Shape.Type).Select(field => field.Info)
            .Where(field => !ofParameters.Contains(field) && Sharing.IsShared(field.FieldType))
            .ToList();
        var again = fields is [] ? original : Construct(changed.GetBoxed(original));
        foreach (var field in fields.Where(field => !Equals(field.GetValue(again), field.GetValue(original))))
            field.SetValue(made, field.GetValue(original));
    }
}
