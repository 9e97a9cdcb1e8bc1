using System.Reflection;

namespace ReliabilityFramework.Sdk.Testing;

/// <summary>Checks of an <see cref="IModel"/> or an <see cref="IDamageModel"/>. Give them objects whose inputs are set.</summary>
public static class ModelChecks
{
    private const int TimeSteps = 50;

    /// <summary>The time by which a life that is said to be infinite is taken to be so.</summary>
    private const double Forever = 1e15;

    /// <summary>Every output is a number, does not depend on the samples before it, and is the same from the batch form.</summary>
    /// <param name="samples">Two or more objects of one class, which differ in their numeric inputs.</param>
    /// <exception cref="CheckFailedException">One of these does not hold.</exception>
    public static void Outputs(params IReadOnlyList<IModel> samples)
    {
        Require.That(samples.Count >= 2, $"Give two or more samples, with different inputs.");
        var specimens = samples.Select(sample => new Specimen(sample)).ToList();
        var times = samples.Zip(specimens, TimeFor).ToList();
        var singles = samples.Select((sample, row) => Evaluate(sample, specimens[row], row)).ToList();
        Require.That(singles[0].Count > 0, $"The model has no output. Mark a property with [Output].");
        Require.That(singles.Exists(single => !single.SequenceEqual(singles[0])), $"All samples give the same outputs. Give them inputs that differ.");

        // A worker gives all of its samples to one object.
        foreach (var (row, single) in singles.Index().Reverse())
        {
            foreach (var (name, value) in Evaluate(samples[0], specimens[0], row))
            {
                Require.That(!double.IsNaN(single[name]), $"The output '{name}' of sample {row + 1} is NaN, or is not set.");
                Require.That(
                    Require.AreClose(value, single[name]),
                    $"The output '{name}' of sample {row + 1} is {single[name]} at first, and {value} after other samples. Keep no state between samples.");
            }
        }

        specimens[0].Load(specimens[^1]);
        var batch = new SampleBatch(specimens, times, singles);
        samples[0].Evaluate(batch);
        specimens[0].Load();
        foreach (var (row, name, value) in singles.SelectMany((single, row) => single.Select(output => (row, output.Key, output.Value))))
        {
            var inBatch = batch.Output(name)[row];
            Require.That(
                Require.AreClose(inBatch, value),
                $"The output '{name}' of sample {row + 1} is {value} from the single form, and {inBatch} from the batch form.");
        }

        // The outputs of an object with the inputs of one sample.
        Dictionary<string, double> Evaluate(IModel model, Specimen specimen, int row)
        {
            specimen.Load(specimens[row]);
            var outputs = OutputsOf(model);
            if (model is IDamageModel damage && times[row] is { } time)
            {
                specimen.Load(specimens[row]);
                outputs["size"] = damage.SizeAt(time);
            }

            return outputs;
        }
    }

    /// <summary>The damage never shrinks, and it reaches its size at failure at the end of its life and not before.</summary>
    /// <param name="model">The model.</param>
    /// <param name="sizeAtFailure">The size at which the part fails with these inputs.</param>
    /// <param name="tolerance">The relative error that the life may have.</param>
    /// <exception cref="CheckFailedException">One of these does not hold.</exception>
    public static void Damage(IDamageModel model, double sizeAtFailure, double tolerance = 1e-3)
    {
        var specimen = new Specimen(model);
        model.Evaluate();
        var life = model.Life();
        Require.That(life >= 0, $"The life is {life}. It must be zero, positive or infinite.");

        var span = life is 0 or double.PositiveInfinity ? Forever : life;
        var times = Enumerable.Range(0, 2 * TimeSteps).Select(step => span * step / TimeSteps).Concat(Require.Decades(span, 15)).Order().ToList();
        var sizes = times.ConvertAll(SizeAt);
        for (var i = 1; i < times.Count; i++)
        {
            Require.That(
                sizes[i] >= sizes[i - 1] || Require.AreClose(sizes[i], sizes[i - 1]),
                $"The size is {sizes[i - 1]} at the time {times[i - 1]}, and {sizes[i]} at {times[i]}. Damage must never shrink.");
        }

        if (life > 0)
        {
            var before = span * (1 - tolerance);
            var size = SizeAt(before);
            Require.That(
                size < sizeAtFailure, $"The life is {life}, but at the time {before} the size is already {size}, and the part fails at {sizeAtFailure}.");
        }

        if (double.IsFinite(life))
        {
            var after = life * (1 + tolerance);
            var size = SizeAt(after);
            Require.That(
                size >= sizeAtFailure || Require.AreClose(size, sizeAtFailure),
                $"The life is {life}, but at the time {after} the size is only {size}, and the part fails at {sizeAtFailure}.");
        }

        double SizeAt(double time)
        {
            specimen.Load();
            model.Evaluate();
            return model.SizeAt(time);
        }
    }

    /// <summary>The time at which a damage model's size is compared: its own input of that name, or else a part of its life.</summary>
    private static double? TimeFor(IModel model, Specimen specimen)
    {
        if (model is not IDamageModel damage || Specimen.Marked<InputAttribute>(model).Any(input => input.Name == SampleBatch.Time))
        {
            return specimen.Number(specimen.Parts.Count - 1, SampleBatch.Time);
        }

        model.Evaluate();
        return damage.Life() is > 0 and < double.PositiveInfinity and var life ? 0.37 * life : 3.7;
    }

    /// <summary>The outputs that exist with these inputs. Each starts as NaN, as it does in the engine.</summary>
    private static Dictionary<string, double> OutputsOf(IModel model)
    {
        var properties = Specimen.Marked<OutputAttribute>(model).Where(IsPresent).ToList();
        properties.FindAll(property => property.CanWrite).ForEach(property => property.SetValue(model, double.NaN));
        model.Evaluate();

        var outputs = new Dictionary<string, double>();
        if (model is IDamageModel damage && IsPresent(model.GetType().GetMethod(nameof(IDamageModel.Life), [])))
        {
            outputs["life"] = damage.Life();
        }

        foreach (var property in properties)
        {
            outputs[property.GetCustomAttribute<OutputAttribute>()?.Name ?? property.Name] = property.GetValue(model) as double? ?? double.NaN;
        }

        foreach (var (index, name) in (model as INamedOutputs)?.OutputNames.Index() ?? [])
        {
            outputs[name] = ((INamedOutputs)model).Output(index);
        }

        return outputs;

        bool IsPresent(MemberInfo? output) => output?.GetCustomAttribute<OutputAttribute>()?.Needs is not { } needed
            || Specimen.Marked<InputAttribute>(model).Any(input => input.Name == needed && input.GetValue(model) is not null);
    }
}
