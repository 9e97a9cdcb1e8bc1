using ReliabilityFramework.Engine;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Tests.Engine;

/// <summary>Where a part of what the user gave would be lost, the answer is right, or the program says so.</summary>
public sealed class LostInputTests : IDisposable
{
    private const string Crack = "'type': 'crack-growth', 'geometry': { 'type': 'constant', 'Y': 1 }";
    private const string Paris = "'law': { 'type': 'paris', 'C': 1e-11, 'n': 3 }";
    private const string Table = "'law': { 'type': 'table', 'rates': [1e-10, 2.7e-6], 'ratios': [0], 'deltaK': [[1, 30]] }";
    private const string Nasgro = "'type': 'nasgro', 'C': 1e-8, 'n': 3, 'p': 0.5, 'q': 0.5, 'Kc': 60, 'threshold': 2, 'alpha': 2";

    private readonly Scratch scratch = new();
    private readonly Journal journal = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_life_of_an_inspected_part_is_remarked_on_in_a_solver_of_its_own_inputs_too()
    {
        var result = InProcess.Solve("""
            { 'variables': { 'flaw': { 'distribution': 'lognormal', 'median': 2e-4, 'cov': 0.5 } },
              'models': { 'A': { 'type': 'part', 'inspections': [{ 'times': [6e4], 'pod': { 'type': 'lognormal', 'a50': 0.001, 'sigma': 0.5 } }],
                'damage': { 'type': 'crack-growth', 'law': { 'type': 'paris', 'C': 1e-10, 'n': 3 }, 'geometry': { 'type': 'constant', 'Y': 1 },
                            'maxStress': 100, 'initialSize': 'flaw', 'finalSize': 0.025 } } },
              'analyses': { 'a': { 'solver': 'outer-loop', 'means': { 'life': { 'of': 'A.life' } } } } }
            """);

        Assert.Contains(result.Warnings, warning => warning.StartsWith("'A.life'", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("1.2e-5", true, AnalysisStatus.NotConverged)]
    [InlineData("0.00123", true, AnalysisStatus.Converged)]
    [InlineData("0.25", false, AnalysisStatus.Converged)]
    [InlineData("cos(pi / 2)", false, AnalysisStatus.Converged)]
    public async Task A_constant_that_its_format_rounds_is_named(string constant, bool isWarned, AnalysisStatus status)
    {
        Places.Require("echo");
        var risk = await journal.Solve($$$"""
            { 'variables': { 'x': NORMAL },
              'models': { 'fe': { 'type': 'external', 'command': ['echo', 'a {{ {{{constant}}} : F10.4 }} s {{ x }}'], 'outputs': { 's': { 'after': 's' } } } },
              'analyses': { 'a': { 'solver': 'form', 'event': 'fe.s > 2' } } }
            """);

        Assert.Equal((status, isWarned), (risk.Status, risk.Warnings.Any(warning => warning.Contains("F10.4 writes it as", StringComparison.Ordinal))));
    }

    [Theory]
    [InlineData("0\n200\n1\n100\n0\n", Severity.Error)]
    [InlineData("1\n0\n200\n0\n", Severity.Warning)]
    [InlineData("1,name\n0,a\n200,b\n0,c\n", null)]
    public void A_number_is_not_taken_for_a_heading_in_silence(string text, Severity? severity)
    {
        scratch.Write("loads.csv", text);
        using var study = Open($"{Paris}, 'initialSize': 1e-3, 'finalSize': 0.01, "
            + "'spectrum': { 'type': 'history', 'stresses': { 'file': 'loads.csv', 'column': '1' } }");

        Assert.Equal(severity, study.Diagnostics.SingleOrDefault()?.Severity);
    }

    [Fact]
    public void A_reversed_cycle_has_one_life_whichever_end_is_given()
    {
        using var reversed = Open($"{Paris}, 'maxStress': -100, 'stressRatio': -1, 'initialSize': 1e-3, 'finalSize': 0.01");
        using var compressed = Open($"{Paris}, 'maxStress': -100, 'initialSize': 1e-3, 'finalSize': 0.01");

        Near.Relative(ParisLife(1e-11, range: 200), Medians(reversed).Values["c.life"], 1e-9);
        Assert.Contains("in compression", Assert.Single(compressed.Diagnostics).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_counts_no_compression_beyond_its_data()
    {
        using var study = Open($"{Table}, 'maxStress': 100, 'stressRatio': -3, 'initialSize': 1e-3, 'finalSize': 0.01");

        // The table is the Paris law with C = 1e-10 and n = 3.
        Near.Relative(ParisLife(1e-10, range: 100), Medians(study).Values["c.life"], 1e-4);
    }

    [Theory]
    [InlineData(Table + ", 'maxStress': 100, 'initialSize': 1e-3, 'toughness': 60", "runs away below 'toughness'")]
    [InlineData(Table + ", 'maxStress': 100, 'initialSize': 1e-3, 'toughness': 25", null)]
    [InlineData("'law': { " + Nasgro + " }, 'maxStress': 15, 'initialSize': 0.01, 'finalSize': 1", "'intrinsicSize'")]
    [InlineData("'law': { " + Nasgro + ", 'intrinsicSize': 38.1e-6 }, 'maxStress': 15, 'initialSize': 0.01, 'finalSize': 1", null)]
    [InlineData("'law': { " + Nasgro + " }, 'maxStress': 100, 'initialSize': 1e-3, 'finalSize': 0.01", null)]
    public void A_law_that_overrides_the_user_says_so(string keys, string? warning)
    {
        using var study = Open(keys);

        Assert.Matches(warning ?? "^$", string.Concat(Medians(study).Warnings));
    }

    [Theory]
    [InlineData(0.99, true)]
    [InlineData(0.9999, false)]
    public void A_field_says_where_its_modes_lose_variance(double share, bool isWarned)
    {
        var points = string.Join(", ", Enumerable.Range(0, 41).Select(i => $"'{i} / 4'"));
        using var study = journal.Open(FormattableString.Invariant($$"""
            { 'models': { 'S': { 'type': 'field', 'at': { 'root': [0] },
                'field': { 'type': 'variogram', 'x': [{{points}}], 'std': 1, 'length': 1, 'form': 'gaussian', 'share': {{share}} } } } }
            """));

        Assert.Matches(isWarned ? "of the variance at point (1|41)," : "^$", string.Concat(study.Diagnostics));
    }

    [Theory]
    [InlineData("normal", true)]
    [InlineData("lognormal", false)]
    public void A_fitted_variable_passes_on_the_rejection_of_its_family(string family, bool isRejected)
    {
        var data = string.Join(", ", Enumerable.Range(1, 30).Select(rank => $"'exp(2 * norminv({rank} / 31))'"));
        using var study = journal.Open($"{{ 'variables': {{ 't': {{ 'distribution': 'fitted', 'family': '{family}', 'data': [{data}] }} }} }}");

        Assert.Matches(isRejected ? "rejects this family" : "^$", string.Concat(study.Diagnostics));
    }

    [Theory]
    [InlineData("<float value='0.1'/>", null)]
    [InlineData("<uniform-deviate><float value='0'/><float value='0.2'/></uniform-deviate>", "each deviate counts as its mean")]
    [InlineData("<histogram><float value='0'/><bin><float value='0.2'/><float value='1'/></bin></histogram>", "read as its weight")]
    public void An_import_says_how_it_read_what_is_uncertain(string expression, string? warning)
    {
        WriteTree("l.xml", expression);
        using var study = journal.Open("{ 'events': { 'L': { 'type': 'open-psa', 'files': ['l.xml'] } } }", path: scratch["problem.json"]);

        Assert.Matches(warning ?? "^$", string.Concat(study.Diagnostics));
    }

    [Theory]
    [InlineData("r.xml", "each define 'bus'")]
    [InlineData("l.xml", "^$")]
    public void Two_files_that_define_one_event_are_named(string second, string warning)
    {
        WriteTree("l.xml", "<float value='0.1'/>");
        WriteTree("r.xml", "<float value='0.1'/>");
        using var study = journal.Open(
            $"{{ 'events': {{ 'L': {{ 'type': 'open-psa', 'files': ['l.xml'] }}, 'R': {{ 'type': 'open-psa', 'files': ['{second}'] }}, 'top': 'L and R' }} }}",
            path: scratch["problem.json"]);

        Assert.Matches(warning, string.Concat(study.Diagnostics));
    }

    [Theory]
    [InlineData("ea and eb", "", "'a' and 'b' both use 's'")]
    [InlineData("ea and s > 1", "", "'a' both use 's'")]
    [InlineData("ea and eb", ", 'given': ['s']", null)]
    public async Task Nested_analyses_that_share_a_variable_are_not_taken_for_independent(string top, string given, string? doubt)
    {
        var risk = await journal.Solve($$"""
            { 'variables': { 's': NORMAL, 'x': NORMAL, 'y': NORMAL },
              'events': { 'ea': { 'probability': 'a.probability' }, 'eb': { 'probability': 'b.probability' } },
              'analyses': { 'a': { 'solver': 'form', 'event': 's + x > 0'{{given}} }, 'b': { 'solver': 'form', 'event': 's + y > 0'{{given}} },
                            'top': { 'solver': 'monte-carlo', 'samples': 2000, 'event': '{{top}}' } } }
            """);

        Assert.Equal(doubt is null, risk.Status == AnalysisStatus.Converged);
        Assert.Matches(doubt ?? "^$", string.Concat(risk.Warnings));
        if (doubt is null)
        {
            // Two of three like normals lie above the third.
            Near.Absolute(1.0 / 3, risk.Probability ?? 0, 0.04);
        }
    }

    [Theory]
    [InlineData("'solver': 'form', 'event': 'A.life < 2e5'", true)]
    [InlineData("'solver': 'risk-over-time', 'response': 'A.life', 'until': 2e5, 'targetCov': 0.1", false)]
    public async Task A_part_s_life_in_an_event_says_that_its_inspections_do_not_count(string analysis, bool isWarned)
    {
        var risk = await journal.Solve($$"""
            { 'variables': { 'flaw': { 'distribution': 'lognormal', 'median': 1e-3, 'cov': 1 } },
              'models': { 'A': { 'type': 'part', 'damage': { {{Crack}}, {{Paris}}, 'maxStress': 130, 'initialSize': 'flaw', 'finalSize': 0.05 },
                                 'inspections': [{ 'times': [1e5], 'pod': { 'type': 'lognormal', 'a50': 0.002, 'sigma': 0.5 } }] } },
              'analyses': { 'a': { {{analysis}} } } }
            """);

        Assert.Equal(isWarned, risk.Warnings.Any(warning => warning.Contains("inspections and flight loads do not count", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("'normal', 'mean': 0, 'std': 1, 'truncate': [50, null]", "x > 50.1", 50, 50.1)]
    [InlineData("'normal', 'mean': 100, 'std': 2, 'truncate': [0, 20]", "x < 19.8", 40, 40.1)]
    [InlineData("'lognormal', 'mu': 0, 'sigma': 0.1, 'truncate': ['exp(6)', null]", "x > exp(6.005)", 60, 60.05)]
    public async Task A_truncation_far_out_in_a_tail_keeps_its_shape(string distribution, string condition, double near, double level)
    {
        var risk = await journal.Solve(
            $"{{ 'variables': {{ 'x': {{ 'distribution': {distribution} }} }}, 'analyses': {{ 'a': {{ 'solver': 'form', 'event': '{condition}' }} }} }}");

        // The normal density from each point on, scaled to 1 at the limit, by the midpoint rule.
        double Tail(double from) => Enumerable.Range(0, 20_000).Select(i => from + (i + 0.5) * 5e-5).Sum(t => Math.Exp((near * near - t * t) / 2));
        Near.Absolute(-StandardNormal.Quantile(Tail(level) / Tail(near)), risk.Beta ?? 0, 1e-3);
    }

    [Fact]
    public void A_surrogate_names_an_input_that_follows_from_the_others()
    {
        using var study = journal.Open("""
            { 'variables': { 'x': NORMAL, 'y': NORMAL, 'z': NORMAL },
              'analyses': { 'fit': { 'solver': 'surrogate', 'values': [1, 4, 9, 16, 25, 36, 49],
                'data': { 'x': [1, 2, 3, 4, 5, 6, 7], 'y': [2, 1, 4, 3, 7, 5, 6], 'z': [4, 4, 8, 8, 13, 12, 14] } } } }
            """);

        Assert.StartsWith("'z' is a linear function", Assert.Single(study.Diagnostics).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_target_that_has_spent_its_budget_does_not_call_that_a_jump()
    {
        var target = await journal.Solve("""
            { 'constants': { 'limit': 2 }, 'variables': { 'x': NORMAL },
              'analyses': { 'a': { 'solver': 'target', 'vary': 'limit', 'probability': 0.01, 'between': [0, 3], 'event': 'x > limit',
                                   'using': 'monte-carlo', 'maxEvaluations': 100000 } } }
            """);

        Assert.Equal(AnalysisStatus.NotConverged, target.Status);
        Assert.Contains("'maxEvaluations'", target.Warnings[0], StringComparison.Ordinal);
    }

    /// <summary>From 1 mm to 10 mm, with Y = 1 and n = 3.</summary>
    private static double ParisLife(double c, double range) =>
        2 * (Math.Pow(1e-3, -0.5) - Math.Pow(0.01, -0.5)) / (c * Math.Pow(range * Math.Sqrt(Math.PI), 3));

    private static MedianValues Medians(Study study) => study.Evaluate(cancellation: TestContext.Current.CancellationToken);

    private Study Open(string keys) => journal.Open($"{{ 'models': {{ 'c': {{ {Crack}, {keys} }} }} }}", path: scratch["problem.json"]);

    private void WriteTree(string file, string expression) => scratch.Write(file, $"""
        <opsa-mef><define-fault-tree name='T'><define-gate name='top'><or><basic-event name='bus'/></or></define-gate></define-fault-tree>
        <model-data><define-basic-event name='bus'>{expression}</define-basic-event></model-data></opsa-mef>
        """);
}
