using ReliabilityFramework.Inspection.Parts;
using ReliabilityFramework.Inspection.Risk;

namespace ReliabilityFramework.Inspection.Solvers;

/// <summary>A solver that follows a damage model, whose life is the response, through a span of service.</summary>
[Solver(SolverKind.Application, Questions.Response)]
internal abstract class ServiceSolver : ISolver
{
    [Input("The time up to which the risk is wanted", Above = 0, Below = double.PositiveInfinity)]
    public required double Until { get; set; }

    [Input("The time that one flight takes, in the damage model's unit", Above = 0, Below = double.PositiveInfinity)]
    public double FlightLength { get; set; } = 1;

    [Input("What follows when an inspection rejects a part; none means that no inspection is made")]
    public Finds Finds { get; set; }

    [Input("The steps of the curves", Minimum = 10, Maximum = 10_000)]
    public int Steps { get; set; } = 100;

    public bool TakesFixedQuestions => true;

    public static void RequireDamageModel(IQuestion question, IMistakes mistakes)
    {
        if (question.Model is not IDamageModel)
        {
            mistakes.Add("this solver needs a 'response' that is the life of a damage model or of a 'part', such as \"crack.life\".");
        }
        else if (question.Cost == EvaluationCost.External)
        {
            mistakes.Add(
                "this solver takes many thousand evaluations, which is too many for an external code or a costly model. Put a 'surrogate' in its place.");
        }

        if (question.Options.Levels is not null || question.Options.Probabilities is not null)
        {
            mistakes.Add("this solver gives curves against time, and takes no 'levels' or 'probabilities'.");
        }
    }

    public virtual void Check(IQuestion question, IMistakes mistakes)
    {
        RequireDamageModel(question, mistakes);
        var service = ServiceOf(question);
        if (service.HasRandomTimes && Finds != Finds.Retire)
        {
            mistakes.Add("inspections at random times are solved only with 'finds' at \"retire\". Fix the times, or choose that.", nameof(Finds));
        }

        if (service.Visits.Any(time => time <= 0))
        {
            mistakes.Add("an inspection must come after time 0. For one before service, give it a small time.");
        }

        if (Finds is Finds.Replace or Finds.NoFind && question.Model is not Part { Inspections.Count: > 0 })
        {
            mistakes.Add("there are no inspections. Give them in a model of the type 'part'.", nameof(Finds));
        }
    }

    public abstract AnalysisResult Solve(IAnalysis analysis);

    protected Service ServiceOf(IQuestion question, IReadOnlyList<double>? schedule = null) => new(question.Model, Until, Steps, FlightLength, Finds, schedule);
}
