using ReliabilityFramework.Sdk.Testing;
using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Sdk;

/// <summary>Every extension of ours passes the checks that we give to authors. A new one fails here until it has inputs to be checked with.</summary>
public sealed class OurExtensionsTests
{
    private const string Paris = "'law': { 'type': 'paris', 'C': 3.95e-11, 'n': 3.55 }";
    private const string Pit = "{ 'type': 'wei-pit', 'initialSize': 2e-5, 'current': 0.5 }";
    private const string Hole = $"'pit': {Pit}, {Paris}, 'stressRange': '90 * LOAD', 'Kt': 2.6, 'holeRadius': 0.003, 'cyclesPerDay': 10, 'finalSize': 0.01";
    private const string Panel = "'count': 30, 'spacing': 0.8, 'thickness': 0.018, 'webHeight': 0.3, 'webThickness': 0.012, 'span': 4";
    private const string Basquin = "'curve': { 'type': 'basquin', 'strengthCoefficient': 900, 'b': -0.12 }";
    private const string Crack = $"{Paris}, 'geometry': {{ 'type': 'center-crack', 'width': 0.1 }}, 'maxStress': '90 * LOAD', 'initialSize': 1e-3";

    private static readonly Dictionary<string, string> Laws = new()
    {
        ["crack-closure"] = "'C1': 3e-10, 'C2': 3, 'C3': 2, 'C4': 0.8, 'C5': 70, 'alpha': 1.8",
        ["forman"] = "'C': 7.13e-9, 'n': 2.7, 'Kc': 71.3, 'threshold': 2, 'p': 0.5",
        ["nasgro"] = "'C': 1.7e-10, 'n': 3.3, 'p': 0.5, 'q': 1, 'Kc': 60, 'threshold': 3, 'alpha': 1.5",
        ["paris"] = "'C': 1e-11, 'n': 3.2, 'threshold': 2",
        ["sigmoidal"] = "'B': -18, 'P': 2, 'Q': 1, 'D': -1, 'threshold': 3, 'deltaKc': 70",
        ["sinh"] = "'C1': 0.5, 'C2': 3.5, 'C3': -1.3, 'C4': -6.5",
        ["table"] = "'rates': [1e-9, 1e-7, 1e-5], 'ratios': [0, 0.5], 'deltaK': [[3, 10, 40], [2, 8, 25]]",
        ["walker"] = "'C': 1e-11, 'n': 3.2, 'gamma': 0.6",
    };

    private static readonly Dictionary<string, string> Geometries = new()
    {
        ["center-crack"] = "'width': 0.1",
        ["constant"] = "'Y': 1.12",
        ["corner-crack"] = "'thickness': 0.01, 'width': 0.1",
        ["edge-crack"] = "'width': 0.1",
        ["embedded-crack"] = "",
        ["hole-crack"] = "'radius': 0.003, 'width': 0.09",
        ["surface-crack"] = "'thickness': 0.01, 'width': 0.1",
        ["table"] = "'sizes': [0.001, 0.01, 0.05], 'Y': [1, 1.3, 1.1]",
        ["wei-hole"] = "'Kt': 2.6, 'radius': 0.003",
    };

    private static readonly Dictionary<string, string> Distributions = new()
    {
        ["anomaly"] = "'sizes': [1, 10, 100], 'exceedances': [1, 0.05, 1e-4]",
        ["beta"] = "'alpha': 2, 'beta': 5",
        ["binomial"] = "'trials': 50, 'probability': 0.3",
        ["discrete"] = "'values': [1, 2, 5], 'probabilities': [0.2, 0.7, 0.1]",
        ["exceedance"] = "'levels': [2, 3, 4, 5, 6], 'counts': [900, 300, 60, 8, 1], 'flights': 1000, 'tailFrom': 4, 'cap': 9",
        ["exceedance-fit"] = "'levels': [2, 3, 4, 5, 6], 'counts': [900, 300, 60, 8, 2]",
        ["exponential"] = "'mean': 3",
        ["fitted"] = "'family': 'weibull', 'data': [1.9, 2.5, 3.1, 3.7, 4.3]",
        ["frechet"] = "'shape': 3, 'scale': 2",
        ["gamma"] = "'shape': 2.5, 'scale': 2",
        ["gumbel"] = "'mean': 1500, 'std': 350",
        ["gumbel-min"] = "'mean': 1500, 'std': 35",
        ["log-uniform"] = "'lower': 0.1, 'upper': 100",
        ["lognormal"] = "'mean': 10, 'std': 3",
        ["mixture"] = $"'components': [{StandardNormal}, {{ 'distribution': 'normal', 'mean': 5, 'std': 2 }}]",
        ["normal"] = "'mean': 10, 'std': 3",
        ["poisson"] = "'mean': 20",
        ["rayleigh"] = "'scale': 3",
        ["student-t"] = "'dof': 4",
        ["tabular"] = "'values': [0, 1, 2], 'cdf': [0, 0.6, 1]",
        ["triangular"] = "'lower': 0, 'mode': 1, 'upper': 4",
        ["uniform"] = "'lower': 1, 'upper': 4",
        ["weibull"] = "'mean': 345, 'cov': 0.05",
    };

    private static readonly Dictionary<string, (string Inputs, double SizeAtFailure)> DamageModels = new()
    {
        ["closure-corrosion-fatigue"] = (Hole, 0.01),
        ["composite-creep"] = (
            "'stress': '300 * LOAD', 'fraction': 0.3, 'fibreModulus': 4e5, 'matrixModulus': 1e5, 'B': 1e-12, 'n': 3, 'finalSize': 900", 900),
        ["crack-growth"] = ($"{Crack}, 'finalSize': 0.02", 0.02),
        ["crack-initiation"] = ($"{Basquin}, 'maxStress': '300 * LOAD', 'stressRatio': -1", 1),
        ["delamination-onset"] = ("'G': '0.1 * LOAD', 'critical': 0.3, 'fall': 0.04", 1),
        ["laminate-fatigue"] = (
            """
            'plies': [{ 'angle': 0 }, { 'angle': 90 }], 'symmetric': true, 'thickness': 0.125, 'Nx': '100 * LOAD',
            'material': { 'E1': 140000, 'E2': 10000, 'G12': 5000, 'nu12': 0.3 },
            'along': { 'intercept': 1500, 'slope': -150 }, 'across': { 'intercept': 50, 'slope': -5 }, 'shear': { 'intercept': 70, 'slope': -7 }
            """,
            1),
        ["part"] = ($"'damage': {{ 'type': 'crack-growth', {Crack}, 'finalSize': 0.02 }}, 'formation': 1000, 'lifeFactor': 1.5", 0.02),
        ["power-law-pit"] = ("'A': '1e-5 * LOAD', 'n': 3, 'finalSize': 1e-3", 1e-3),
        ["simultaneous-corrosion-fatigue"] = ($"{Hole}, {Basquin}, 'initiationSize': 5e-4, 'thicknessLoss': 1e-6", 0.01),
        ["stiffness-loss"] = ("'cycles': '1e5 / LOAD', 'reference': 1e4, 'weight': 0.5, 'a': 0.2, 'b': 0.5, 'c': 0.5", 1),
        ["thickness-loss"] = ("'thickness': 12, 'rate': '0.2 * LOAD', 'coatingLife': 5, 'finalSize': 3", 3),
        ["wei-corrosion-fatigue"] = ($"{Hole}, 'threshold': 3", 0.01),
        ["wei-pit"] = ("'initialSize': 2e-5, 'current': '0.5 * LOAD', 'finalSize': 1e-3", 1e-3),
    };

    private static readonly Dictionary<string, string> Models = new()
    {
        ["degradation"] = "'property': '100 * LOAD', 'effects': [{ 'now': 350, 'reference': 290, 'final': 450, 'exponent': 0.5 }]",
        ["field"] = "'field': { 'type': 'variogram', 'x': [0, 0.5, 1], 'mean': '2 * LOAD', 'std': 0.1, 'length': 0.5 }, 'at': { 'root': [0] }",
        ["hull-girder"] = $"'yieldStrength': '315 * LOAD', 'modulus': 206000, 'groups': [{{ 'height': 0, {Panel} }}, {{ 'height': 20, {Panel} }}]",
        ["laminate"] = """
            'plies': [{ 'angle': 0 }, { 'angle': 90 }], 'symmetric': true, 'thickness': 0.125, 'Nx': '100 * LOAD',
            'material': { 'E1': 140000, 'E2': 10000, 'G12': 5000, 'nu12': 0.3, 'XT': 1500, 'XC': 1200, 'YT': 50, 'YC': 200, 'S': 70 }
            """,
        ["like-parts"] = "'each': '0.01 * LOAD', 'count': 5, 'correlation': 0.5",
        ["likelihood"] = "'probability': '0.1 * LOAD', 'trials': 20, 'failures': 1",
        ["micromechanics"] = "'fibre': { 'modulus': '230 * LOAD', 'poisson': 0.2 }, 'matrix': { 'modulus': 3.5, 'poisson': 0.35 }, 'fraction': 0.6",
        ["mistuning"] = "'blades': 4, 'order': 1, 'coupling': '0.02 * LOAD', 'damping': 0.005, 'deviations': [0.01, -0.02, 0, 0.015]",
        ["notch-strain"] = "'maxStress': '500 * LOAD', 'modulus': 70000, 'K': 600, 'n': 0.1",
        ["ship-loads"] = "'length': '200 * LOAD', 'breadth': 32, 'block': 0.8",
        ["strain-life"] = "'strainAmplitude': '0.004 * LOAD', 'modulus': 70000, 'strengthCoefficient': 900, 'b': -0.1, 'ductilityCoefficient': 0.2, 'c': -0.6",
        ["truss"] = """
            'nodes': { 'a': [0, 0], 'b': [1, 1], 'c': [2, 0] }, 'members': { 'ab': { 'from': 'a', 'to': 'b' }, 'bc': { 'from': 'b', 'to': 'c' } },
            'supports': { 'a': 'xy', 'c': 'xy' }, 'loads': { 'b': [0, '-10 * LOAD'] }, 'modulus': 1000, 'area': 1, 'yieldStrength': 20
            """,
        ["vibration-capability"] = "'fatigueStrength': 400, 'meanStress': '300 * LOAD', 'ultimateStrength': 1000",
    };

    /// <summary>The one left out is only a way into a customer's own routine.</summary>
    public static TheoryData<string> ModelNames => [.. Names<IModel>().Except(Names<IDamageModel>()).Except(["native"])];

    public static TheoryData<string> LawNames => [.. Names<ICrackGrowthLaw>()];

    public static TheoryData<string> GeometryNames => [.. Names<ICrackGeometry>()];

    public static TheoryData<string> DistributionNames => [.. Names<IDistribution>()];

    public static TheoryData<string> DamageNames => [.. Names<IDamageModel>()];

    /// <summary>The other two write one kind of analysis, and refuse a result that has none.</summary>
    public static TheoryData<string> OutputNames => [.. Names<IOutput>().Except(["contour", "open-psa"])];

    [Theory]
    [MemberData(nameof(LawNames))]
    public void Growth_laws(string name) => CrackChecks.GrowthLaw(Create<ICrackGrowthLaw>($"{{ 'type': '{name}', {Laws[name]} }}"), 100, 0.01);

    [Theory]
    [MemberData(nameof(GeometryNames))]
    public void Crack_geometries(string name) => CrackChecks.Geometry(Create<ICrackGeometry>($"{{ 'type': '{name}', {Geometries[name]} }}"), 0.1);

    [Theory]
    [MemberData(nameof(DistributionNames))]
    public void Distribution_tails(string name) => DistributionChecks.Tails(Create<IDistribution>($"{{ 'distribution': '{name}', {Distributions[name]} }}"));

    [Theory]
    [MemberData(nameof(DamageNames))]
    public void Damage_models(string name)
    {
        var (inputs, sizeAtFailure) = DamageModels[name];
        ModelChecks.Damage(AtLoad("1"), sizeAtFailure);
        ModelChecks.Outputs(AtLoad("1"), AtLoad("1.1"), AtLoad("0.95"));

        IDamageModel AtLoad(string load) => (IDamageModel)Model(name, inputs, load);
    }

    [Theory]
    [MemberData(nameof(ModelNames))]
    public void Other_models(string name) => ModelChecks.Outputs(Model(name, Models[name], "1"), Model(name, Models[name], "1.1"));

    [Theory]
    [MemberData(nameof(Plugins.Solvers.EverySolverTests.Solvers), MemberType = typeof(Plugins.Solvers.EverySolverTests))]
    public void Solvers(string name) => SolverChecks.KnownProblems(InProcess.Engine, name, new { targetCov = 0.04 });

    [Theory]
    [MemberData(nameof(OutputNames))]
    public void Outputs(string name) => OutputChecks.AnyResult(Create<IOutput>($"{{ 'type': '{name}' }}"));

    private static IModel Model(string name, string inputs, string load) =>
        Create<IModel>($"{{ 'type': '{name}', {inputs.Replace("LOAD", load, StringComparison.Ordinal)} }}");

    private static IEnumerable<string> Names<TContract>() =>
        OurExtensions.Where(extension => extension.Type.IsAssignableTo(typeof(TContract))).Select(extension => extension.Name);
}
