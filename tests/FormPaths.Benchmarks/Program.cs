using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using FormPaths.Benchmarks;
using Perfolizer.Horology;

if (args is [FirstRequest.Switch, var endpoint])
{
    await FirstRequest.ServeAsync(endpoint);
    return;
}

// In process, so that one build serves every benchmark. The long warm-up lets tiered compilation finish on two cores.
var job = Job.Default.WithToolchain(InProcessNoEmitToolchain.Instance).WithIterationTime(TimeInterval.FromMilliseconds(120)).WithWarmupCount(12).WithIterationCount(12);
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, DefaultConfig.Instance.AddJob(job.AsDefault()).AddDiagnoser(MemoryDiagnoser.Default));
