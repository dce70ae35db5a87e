using System.Globalization;

namespace FormPaths.AspNetCore;

/// <summary>
/// How a member is shown, which is the same in every row. It is worked out once a page, since its texts follow the visitor's
/// language.
/// </summary>
internal sealed class Traits
{
    public required string Label { get; init; }

    public string? Description { get; init; }

    public string? Placeholder { get; init; }

    /// <summary>The input type that its attributes ask for, or <c>textarea</c>.</summary>
    public string? Hint { get; init; }

    /// <summary>The name of the template that the editor should use for it.</summary>
    public string? Template { get; init; }

    /// <summary>A composite format for a text box, such as <c>{0:0.0}</c>.</summary>
    public string? EditFormat { get; init; }

    public string? MaxLength { get; init; }

    public bool IsNeverNegative { get; init; }

    /// <summary>Whether its attributes let the editor show it.</summary>
    public bool IsListed { get; init; }

    public int Order { get; init; }

    /// <summary>The members of an enum.</summary>
    public IReadOnlyList<Option>? Options { get; init; }

    public bool HasChoices { get; init; }

    /// <summary>The heading under which the editor puts it.</summary>
    public string? Group { get; init; }

    /// <summary>A composite format for showing it as text.</summary>
    public string? DisplayFormat { get; init; }

    /// <summary>Whether the binder reads back what a format writes in a culture.</summary>
    public Dictionary<(string Format, CultureInfo Culture), bool> TriedFormats => field ??= [];

    public bool IsPassword => Hint == "password";

    /// <summary>The input type for the name of a data type or of one of MVC's templates.</summary>
    public static string? HintFor(string? name) => name?.ToUpperInvariant() switch
    {
        "HIDDENINPUT" => "hidden",
        "PASSWORD" => "password",
        "MULTILINETEXT" or "HTML" => "textarea",
        "EMAILADDRESS" => "email",
        "PHONENUMBER" => "tel",
        "URL" or "IMAGEURL" => "url",
        "DATE" => "date",
        "TIME" => "time",
        "MONTH" => "month",
        "COLOR" => "color",
        _ => null,
    };
}
