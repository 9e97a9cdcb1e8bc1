using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace ReliabilityFramework.Damage.Legacy;

/// <summary>How a routine takes its inputs and gives its outputs. Every number is a double.</summary>
internal enum Convention
{
    /// <summary>A pointer for each input and then for each output, as a Fortran subroutine has.</summary>
    References,

    /// <summary>void f(const double *inputs, double *outputs).</summary>
    Arrays,

    /// <summary>double f(double, double, …), with one output.</summary>
    Values,
}

/// <summary>A routine in a shared library. It runs inside this process, so one that crashes or stops takes the study with it.</summary>
[Extension("native", "Calls a routine in a C or Fortran shared library.")]
internal sealed class NativeRoutine : IModel, INamedOutputs, IValidatable
{
    /// <summary>Old code keeps its state in COMMON blocks and saved variables, so each library has one caller at a time.</summary>
    private static readonly ConcurrentDictionary<nint, Lock> Gates = new();

    private double[] numbers = [];
    private nint function;
    private Lock? gate;

    [Input("The shared library")]
    public required FileInfo Library { get; set; }

    [Input("The routine's name; a Fortran compiler's lower case and underscore are tried too")]
    public required string Function { get; set; }

    [Input("The inputs, in the routine's order")]
    public required IReadOnlyList<double> Inputs { get; set; }

    [Input("A name for each output, in the routine's order", Name = "outputs")]
    public required IReadOnlyList<string> OutputNames { get; set; }

    [Input("How the routine takes its arguments")]
    public Convention Convention { get; set; }

    [Input("Whether the last argument is a pointer to an integer that the routine sets to other than 0 when it fails")]
    public bool Status { get; set; }

    [Input("Whether the routine keeps no state, so that several threads may be inside it at once")]
    public bool ThreadSafe { get; set; }

    public void Validate(IMistakes mistakes)
    {
        if (function != 0)
        {
            return;
        }

        if (OutputNames.Count == 0 || OutputNames.Distinct(StringComparer.OrdinalIgnoreCase).Count() < OutputNames.Count)
        {
            mistakes.Add("'outputs' must hold one or more names, all different.", nameof(OutputNames));
        }
        else if (Convention == Convention.Values && (OutputNames.Count > 1 || Status))
        {
            mistakes.Add("a function of values gives one output and no status. Use \"references\" or \"arrays\".", nameof(Convention));
        }
        else if (Convention != Convention.Arrays && Inputs.Count + OutputNames.Count + (Status ? 1 : 0) > NativeCall.MostArguments)
        {
            mistakes.Add($"a routine may have at most {NativeCall.MostArguments} arguments. Pass more as \"arrays\".", nameof(Inputs));
        }
        else
        {
            Find(mistakes);
        }
    }

    public void Evaluate()
    {
        numbers = numbers.Length > 0 ? numbers : new double[Inputs.Count + OutputNames.Count];
        for (var i = 0; i < numbers.Length; i++)
        {
            // An output that the routine does not set stays NaN, and so fails the evaluation.
            numbers[i] = i < Inputs.Count ? Inputs[i] : double.NaN;
        }

        int status;
        gate?.Enter();
        try
        {
            status = NativeCall.Invoke(function, Convention, numbers, Inputs.Count);
        }
        finally
        {
            gate?.Exit();
        }

        if (Status && status != 0)
        {
            throw new InvalidOperationException($"'{Function}' gave the status {status}.");
        }
    }

    public double Output(int index) => numbers[Inputs.Count + index];

    private void Find(IMistakes mistakes)
    {
        nint library;
        try
        {
            library = NativeLibrary.Load(Library.FullName);
        }
        catch (Exception exception) when (exception is DllNotFoundException or BadImageFormatException)
        {
            var reason = exception.Message.Split('\n', StringSplitOptions.RemoveEmptyEntries)[^1];
            mistakes.Add($"this is no shared library for this machine, or one that it needs is missing: {reason}", nameof(Library));
            return;
        }

        string[] spellings = [Function, Function.ToLowerInvariant() + "_", Function.ToLowerInvariant(), Function.ToUpperInvariant()];
        if (!spellings.Any(name => NativeLibrary.TryGetExport(library, name, out function)))
        {
            mistakes.Add(
                $"'{Library.Name}' exports no '{Function}'. List its names with 'nm -D'; C++ needs extern \"C\", and a module's routine bind(C).",
                nameof(Function));
        }

        gate = ThreadSafe ? null : Gates.GetOrAdd(library, _ => new());
    }
}
