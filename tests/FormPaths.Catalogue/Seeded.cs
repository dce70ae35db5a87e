using CsCheck;

namespace FormPaths.Catalogue;

public static class Seeded
{
    /// <summary>The same values on every run. CsCheck's own seed fixes only the first.</summary>
    public static IEnumerable<T> Samples<T>(this Gen<T> gen, int count)
    {
        var random = new PCG(stream: 1, seed: 20261220);
        return [.. Enumerable.Range(0, count).Select(index => gen.Generate(random, null, out _))];
    }
}
