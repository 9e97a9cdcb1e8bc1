using ReliabilityFramework.Sdk;

namespace Acme;

[Extension("fragile", "Gives its input back, but throws above one limit and forgets its output above another.")]
internal sealed class Fragile : IModel
{
    [Input("The input")] public required double X { get; set; }
    [Input("Throws above this")] public double ThrowAbove { get; set; } = double.PositiveInfinity;
    [Input("Sets no output above this")] public double ForgetAbove { get; set; } = double.PositiveInfinity;
    [Output("The input")] public double Y { get; private set; }

    public void Evaluate()
    {
        if (X > ThrowAbove)
        {
            throw new InvalidOperationException("the mesh is distorted");
        }

        if (X <= ForgetAbove)
        {
            Y = X;
        }
    }
}

[Extension("batched", "A product, with a batch form that refuses a negative x.")]
internal sealed class Batched : IModel
{
    [Input("One factor", Maximum = 100)] public required double X { get; set; }
    [Input("The other factor")] public required double Factor { get; set; }
    [Output("The product")] public double Product { get; private set; }
    [Output("1 if the batch form was used")] public double InBatch { get; private set; }

    public void Evaluate() => (Product, InBatch) = (Checked(X) * Factor, 0);

    public void Evaluate(IModelBatch batch)
    {
        var x = batch.Input(this, nameof(X));
        var factor = batch.Input(this, nameof(Factor));
        var product = batch.Output(nameof(Product));
        for (var i = 0; i < product.Length; i++)
        {
            product[i] = Checked(x[i]) * factor[i];
        }

        batch.Output(nameof(InBatch)).Fill(1);
    }

    private static double Checked(double x) => x >= 0 ? x : throw new ArgumentException("x is negative");
}

internal abstract class Reporting
{
    [Output("The rate, where it is below 1")] public double Slow { get; private set; }

    protected void Report(double rate) => Slow = rate < 1 ? rate : Slow;
}

[Extension("untidy", "Steps its own input forward, prints, and leaves an inherited output unset.")]
internal sealed class Untidy : Reporting, IDamageModel
{
    [Input("Size at the start")] public double Size { get; set; } = 1;
    [Input("Growth in one step")] public required double Rate { get; set; }
    [Input("Whether to print")] public bool Chatty { get; set; }

    public void Evaluate()
    {
        Console.Write(Chatty ? "debug" : "");
        Report(Rate);
    }

    public double SizeAt(double time) => Size + Rate * time;

    public double Life()
    {
        var steps = 0;
        for (; Size < 10; steps++)
        {
            Size += Rate;
        }

        return steps;
    }
}

[Extension("acme-pit", "A pit that grows with the root of time.")]
internal sealed class RootPit : IDamageModel
{
    [Input("Growth in the first day")] public required double Rate { get; set; }

    public double SizeAt(double time) => 2e-5 + Rate * Math.Sqrt(time);

    public double Life() => double.PositiveInfinity;
}

[Extension("stiffener", "A geometry factor with a narrow peak at 10 mm.")]
internal sealed class Stiffener : ICrackGeometry
{
    public double Factor(double size) => 1 + 3 * Math.Exp(-Math.Pow((size - 0.01) / 0.0008, 2));
}

[Extension("stillborn", "Its constructor throws.")]
internal sealed class Stillborn : IModel
{
    public Stillborn() => throw new InvalidOperationException("no licence was found");

    public void Evaluate()
    {
    }
}

[Extension("secant", "A centre crack in a finite panel.")]
internal sealed class Secant : ICrackGeometry
{
    [Input("Full width")] public required double Width { get; set; }

    public double LargestSize => Width / 2;

    public double Factor(double size) => Math.Sqrt(1 / Math.Cos(Math.PI * size / Width));
}

[Extension("wedge", "A crack whose stress intensity falls as it grows: K = S √(π / a).")]
internal sealed class Wedge : ICrackGeometry
{
    public double Factor(double size) => 1 / size;
}

[Extension("two-of-three", "A fault tree from elsewhere.")]
internal sealed class TwoOfThree : IEventImporter
{
    [Input("The probability of each part")] public required double Each { get; set; }

    public FaultTree Import(IMistakes mistakes) =>
        new([new BasicEvent("a", Each), new BasicEvent("b", Each), new BasicEvent("c", Each), new Gate("top", GateKind.AtLeast, [0, 1, 2], 2)]);
}
