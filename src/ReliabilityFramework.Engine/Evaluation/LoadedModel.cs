using ReliabilityFramework.Engine.Binding;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>
/// A model's instance with one sample loaded. The order is: set the inputs, Validate, Draw, Prepare, Evaluate, and then any number of
/// questions such as Life and SizeAt. Before each further question only the inputs are set again, since a model may step one forward.
/// </summary>
/// <remarks>
/// A damage model may instead step forward some state that Prepare or Evaluate has set up, and would then give wrong answers. So the first
/// sample is asked some questions twice. If the answers differ, every question gets a whole load, as it did in release 1.0.
/// </remarks>
internal sealed class LoadedModel(Instance instance, double[][] inputs, CancellationToken cancellation)
{
    private const int MostTrials = 3;

    /// <summary>A time late in the life, as a part of it.</summary>
    private const double Late = 0.9;

    private bool? answersRepeat;
    private int trials;
    private bool hasBeenAsked;

    public IModel Model { get; } = (IModel)instance.Value;

    /// <summary>The row that is loaded and evaluated, or −1.</summary>
    public int Row { get; private set; } = -1;

    public void Forget() => Row = -1;

    /// <summary>Sets a row's inputs, and validates and prepares.</summary>
    public bool TryLoad(int row)
    {
        Forget();
        return Load(row);
    }

    /// <param name="row">The row that has just been loaded.</param>
    /// <param name="hasSeveralQuestions">Whether more than one question will follow.</param>
    public void Evaluate(int row, bool hasSeveralQuestions)
    {
        Model.Evaluate();
        Row = row;
        hasBeenAsked = false;
        if (hasSeveralQuestions && answersRepeat is null && trials < MostTrials && Model is IDamageModel damage)
        {
            trials++;
            answersRepeat = DoAnswersRepeat(damage);
            hasBeenAsked = true;
            ForQuestion();
            hasBeenAsked = false;
        }
    }

    /// <summary>The model, ready for one question about the loaded row.</summary>
    /// <param name="keepsOutputs">Whether outputs that an earlier question has set are still to be read, so that Evaluate must not run again.</param>
    public IModel ForQuestion(bool keepsOutputs = false)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!hasBeenAsked)
        {
            hasBeenAsked = true;
        }
        else if (answersRepeat == true)
        {
            instance.TrySetInputs();
        }
        else
        {
            Load(Row);
            if (!keepsOutputs)
            {
                Model.Evaluate();
            }
        }

        return Model;
    }

    private bool Load(int row)
    {
        if (answersRepeat == false)
        {
            instance.PrepareConstantParts();
        }

        return instance.TryLoad(inputs, row);
    }

    /// <returns>Null if this sample cannot tell, because it has failed at the start or has no size.</returns>
    private bool? DoAnswersRepeat(IDamageModel damage)
    {
        // Nothing steps forward for the size at time 0, so these two are true answers.
        var initialSize = Answer(() => damage.SizeAt(0));
        var life = Answer(damage.Life);
        if (double.IsNaN(initialSize) || life == 0)
        {
            return null;
        }

        var sizeAfterLife = AnswerAgain(() => damage.SizeAt(0));
        var late = double.IsFinite(life) ? Late * life : (instance.Common as DamageSettings)?.Time ?? 1;
        var lateSize = AnswerAgain(() => damage.SizeAt(late));
        var sizeAfterLateSize = AnswerAgain(() => damage.SizeAt(0));
        return sizeAfterLife.Equals(initialSize) && sizeAfterLateSize.Equals(initialSize) && !double.IsNaN(lateSize)
            && AnswerAgain(damage.Life).Equals(life);
    }

    private double AnswerAgain(Func<double> question)
    {
        instance.TrySetInputs();
        return Answer(question);
    }

    private double Answer(Func<double> question)
    {
        try
        {
            return question();
        }
        catch (Exception) when (!cancellation.IsCancellationRequested)
        {
            // The analysis may never ask this, and then it must not fail for it.
            return double.NaN;
        }
    }
}
