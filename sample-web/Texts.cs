namespace SampleWeb;

/// <summary>Names the sample's one resource file. Its keys are the English texts, FormPaths' own among them.</summary>
public class Texts
{
    public const string Required = "{0} is required.";
    public const string TooLong = "{0} can have at most {1} characters.";
    public const string OutOfRange = "{0} must be between {1} and {2}.";
    public const string TooManyRows = "{0} can have at most {1} rows.";

    public static IReadOnlyList<string> Cultures { get; } = ["en-US", "de-DE"];
}
