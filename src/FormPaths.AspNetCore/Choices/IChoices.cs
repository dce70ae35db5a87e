namespace FormPaths.AspNetCore;

/// <summary>A source of choices. It is taken from the request's services, or else made with them.</summary>
public interface IChoices
{
    /// <summary>
    /// The choices, in the order in which to show them. It is asked once a request, or once an owner if it reads
    /// <see cref="ChoiceContext.Owner"/>. A posted value that is not among them is an error, so leave out what the visitor may not have.
    /// </summary>
    ValueTask<IEnumerable<Choice>> GetAsync(ChoiceContext context);
}
