using FormPaths.Fuzz;
using SharpFuzz;

// Usage: TARGET runs under afl-fuzz; TARGET --seed FOLDER writes starting inputs; TARGET FILE... replays findings.
const long MostBytesAllocated = 64 << 20;

switch (args)
{
    case [var name, "--seed", var folder]:
        foreach (var (number, seed) in Target.Named(name).Seeds.Index())
            File.WriteAllBytes(Path.Combine(folder, $"{number}"), seed);
        break;
    case [var name]:
        // Instrumented code must not run before the fuzzer has attached.
        var target = new Lazy<Target>(() => Target.Named(name));
        Fuzzer.Run(stream =>
        {
            using var input = new MemoryStream();
            stream.CopyTo(input);
            Check(target.Value, input.ToArray());
        });
        break;
    default:
        foreach (var file in args[1..])
            Check(Target.Named(args[0]), File.ReadAllBytes(file));
        break;
}

static void Check(Target target, byte[] input)
{
    var before = GC.GetAllocatedBytesForCurrentThread();
    target.Run(input);
    if (input.Length < 10_000 && GC.GetAllocatedBytesForCurrentThread() - before > MostBytesAllocated)
        throw new InvalidOperationException("A small input made an outsized allocation.");
}
