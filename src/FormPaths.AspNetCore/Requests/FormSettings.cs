using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;

namespace FormPaths.AspNetCore;

/// <summary>How one endpoint's form is read.</summary>
/// <param name="Use">Whether FormPaths binds there.</param>
/// <param name="Limits">FormPaths' limits, lowered by any that the application set in the framework.</param>
/// <param name="Framework">The framework's options with the endpoint's own applied, for buffering and multipart.</param>
internal sealed record FormSettings(FormUse Use, Limits Limits, FormOptions Framework)
{
    /// <summary>Applies what <c>[RequestFormLimits]</c> and <c>WithFormOptions</c> say. The last one that sets a value wins.</summary>
    public static FormOptions Merge(FormOptions global, IReadOnlyList<IFormOptionsMetadata> own) => new()
    {
        BufferBody = Last(own, options => options.BufferBody) ?? global.BufferBody,
        MemoryBufferThreshold = Last(own, options => options.MemoryBufferThreshold) ?? global.MemoryBufferThreshold,
        BufferBodyLengthLimit = Last(own, options => options.BufferBodyLengthLimit) ?? global.BufferBodyLengthLimit,
        ValueCountLimit = Last(own, options => options.ValueCountLimit) ?? global.ValueCountLimit,
        KeyLengthLimit = Last(own, options => options.KeyLengthLimit) ?? global.KeyLengthLimit,
        ValueLengthLimit = Last(own, options => options.ValueLengthLimit) ?? global.ValueLengthLimit,
        MultipartBoundaryLengthLimit = Last(own, options => options.MultipartBoundaryLengthLimit) ?? global.MultipartBoundaryLengthLimit,
        MultipartHeadersCountLimit = Last(own, options => options.MultipartHeadersCountLimit) ?? global.MultipartHeadersCountLimit,
        MultipartHeadersLengthLimit = Last(own, options => options.MultipartHeadersLengthLimit) ?? global.MultipartHeadersLengthLimit,
        MultipartBodyLengthLimit = Last(own, options => options.MultipartBodyLengthLimit) ?? global.MultipartBodyLengthLimit,
    };

    public static T? Last<TMetadata, T>(IReadOnlyList<TMetadata> metadata, Func<TMetadata, T?> read)
        where T : struct => metadata.Select(read).LastOrDefault(value => value is not null);
}
