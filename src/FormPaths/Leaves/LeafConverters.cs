using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;

namespace FormPaths;

/// <summary>Finds the converter for a leaf.</summary>
internal sealed class LeafConverters(bool obeysRegistered) : ILeafVisitor<LeafConverter>
{
    private static readonly ConcurrentDictionary<LeafShape, LeafConverter> Cache = new();

    private static readonly Dictionary<Type, LeafConverter> BuiltIn = new()
    {
        [typeof(string)] = new StringConverter(),
        [typeof(bool)] = new SwitchConverter(),
        [typeof(byte)] = new IntegerConverter<byte>(),
        [typeof(sbyte)] = new IntegerConverter<sbyte>(),
        [typeof(short)] = new IntegerConverter<short>(),
        [typeof(ushort)] = new IntegerConverter<ushort>(),
        [typeof(int)] = new IntegerConverter<int>(),
        [typeof(uint)] = new IntegerConverter<uint>(),
        [typeof(long)] = new IntegerConverter<long>(),
        [typeof(ulong)] = new IntegerConverter<ulong>(),
        [typeof(nint)] = new IntegerConverter<nint>(),
        [typeof(nuint)] = new IntegerConverter<nuint>(),
        [typeof(Int128)] = new IntegerConverter<Int128>(),
        [typeof(UInt128)] = new IntegerConverter<UInt128>(),
        [typeof(BigInteger)] = new IntegerConverter<BigInteger>(),
        [typeof(Half)] = new NumberConverter<Half>(NumberStyles.Float),
        [typeof(float)] = new NumberConverter<float>(NumberStyles.Float),
        [typeof(double)] = new NumberConverter<double>(NumberStyles.Float),
        [typeof(decimal)] = new DecimalConverter(),
        [typeof(DateOnly)] = new DateOnlyConverter(),
        [typeof(TimeOnly)] = new TimeOnlyConverter(),
        [typeof(DateTime)] = new DateTimeConverter(),
        [typeof(DateTimeOffset)] = new DateTimeOffsetConverter(),
        [typeof(TimeSpan)] = new DurationConverter(),
        [typeof(Guid)] = new ParsedConverter<Guid>(Guid.TryParse),
        [typeof(char)] = new ParsedConverter<char>((text, _, out value) => char.TryParse(text.Trim(), out value)),
        [typeof(Version)] = new ParsedConverter<Version>((text, _, [MaybeNullWhen(false)] out value) => Version.TryParse(text, out value)),
        [typeof(Uri)] = new UriConverter(),
        [typeof(byte[])] = new BytesConverter(),
    };

    public static LeafConverter Text => BuiltIn[typeof(string)];

    public static LeafConverter For(LeafShape leaf) =>
        Cache.GetOrAdd(leaf, static shape => shape.Accept(new LeafConverters(obeysRegistered: false)));

    /// <summary>Also obeys a converter registered at start-up. Stored maps do not, so that they read alike in every process.</summary>
    public static LeafConverter ForForms(LeafShape leaf) => leaf.Accept(new LeafConverters(obeysRegistered: true));

    public LeafConverter Visit<T>(LeafShape<T> leaf)
    {
        var own = leaf.Conversion is { Converter: null, TryParse: null } ? Registered(typeof(T)) : leaf.Conversion;
        var standard = typeof(T).IsEnum ? new EnumConverter<T>() : BuiltIn.GetValueOrDefault(typeof(T));
        return own is null ? standard! : new CustomConverter<T>(own, standard);
    }

    public LeafConverter Visit<TNullable, T>(NullableLeafShape<TNullable, T> leaf)
    {
        var inner = (LeafConverter<T>)Visit(leaf.Inner);
        var custom = inner as CustomConverter<T>;
        if ((Registered(typeof(TNullable)) ?? custom?.Conversion) is { } own)
            return new CustomConverter<TNullable>(own, custom is null ? inner : custom.Standard) { Inner = inner };
        return new NullableConverter<TNullable, T>(inner, leaf.Wrap);
    }

    private TextConversion? Registered(Type type) => obeysRegistered ? TextConversion.Registered(type) : null;

    private sealed class NullableConverter<TNullable, T>(LeafConverter<T> inner, Func<T, TNullable> wrap) : LeafConverter<TNullable>
    {
        public override LeafKind Kind => inner.Kind;

        public override bool NeedsInvariant => inner.NeedsInvariant;

        public override bool IsInteger => inner.IsInteger;

        public override bool TryRead(ReadOnlySpan<byte> text, CultureInfo culture, [MaybeNullWhen(false)] out TNullable value)
        {
            var isRead = inner.TryRead(text, culture, out var read);
            value = isRead ? wrap(read!) : default;
            return isRead;
        }

        public override string Write(object value) => inner.Write(value);

        public override string WriteIn(CultureInfo culture, object value) => inner.WriteIn(culture, value);

        public override bool IsDefault(object value) => inner.IsDefault(value);

        public override bool IsUndefined(string text) => inner.IsUndefined(text);

        public override bool MayBeThousands(string text, CultureInfo culture) => inner.MayBeThousands(text, culture);
    }
}
