namespace ReliabilityFramework.Solvers.Limits;

/// <summary>The points start + t · direction.</summary>
internal readonly record struct Line(double[] Start, double[] Direction)
{
    public double[] At(double t) => Start.Plus(t, Direction);
}

/// <summary>A stretch of a line on which the margin is negative, or on which evaluations fail. An open end is infinite.</summary>
internal readonly record struct Stretch(int Line, double From, double To, bool IsUnknown);

/// <summary>Finds where lines are not safe: a scan on a grid, and then every crossing refined, all lines in one batch.</summary>
internal static class LineScan
{
    private const int MostRefinements = 60;

    private enum State
    {
        Safe,
        Failed,
        Unknown,
    }

    /// <summary>A generous count of the evaluations that one line takes.</summary>
    public static int Cost(int gridPoints) => gridPoints + 15;

    /// <summary>A stretch that is thinner than the grid may be missed.</summary>
    public static List<Stretch> Find(LimitFunction limit, IReadOnlyList<Line> lines, double[] grid, double tolerance)
    {
        var values = limit.ValuesOf(lines.Count * grid.Length, Along(lines, point => (point / grid.Length, grid[point % grid.Length])));
        return Between(limit, lines, grid, values, tolerance);
    }

    /// <summary>One line, with more points wherever the margin dips so steeply towards zero that it may cross between two of them.</summary>
    public static List<Stretch> FindThinToo(LimitFunction limit, Line line, double[] grid, double tolerance)
    {
        var values = limit.ValuesOf(grid.Length, Along([line], point => (0, grid[point])));
        for (var round = 0; round < MostRefinements; round++)
        {
            double[] added =
            [
                .. from i in Enumerable.Range(1, grid.Length - 2)
                   where grid[i + 1] - grid[i - 1] > 10 * tolerance && MayCross(values[i - 1], values[i], values[i + 1])
                   from neighbour in new[] { grid[i - 1], grid[i + 1] }
                   select 0.5 * (grid[i] + neighbour),
            ];
            if (added.Length == 0)
            {
                break;
            }

            values = [.. values, .. limit.ValuesOf(added.Length, Along([line], point => (0, added[point])))];
            grid = [.. grid, .. added];
            Array.Sort(grid, values);
        }

        return Between(limit, [line], grid, values, tolerance);
    }

    /// <summary>Whether the middle value is the nearest to zero, and nearer than the larger of its steps.</summary>
    private static bool MayCross(double before, double middle, double after)
    {
        var (rise, fall) = (after / middle, before / middle);
        return fall > 1 && rise >= 1 && Math.Max(rise, fall) is > 2 and < double.PositiveInfinity;
    }

    private static List<Stretch> Between(LimitFunction limit, IReadOnlyList<Line> lines, double[] grid, double[] values, double tolerance)
    {
        var crossings = new List<Crossing>();
        for (var point = 1; point < values.Length; point++)
        {
            var step = point % grid.Length;
            if (step > 0 && StateOf(values[point]) != StateOf(values[point - 1]))
            {
                crossings.Add(new(point / grid.Length, (grid[step - 1], values[point - 1]), (grid[step], values[point])));
            }
        }

        Refine(limit, lines, crossings, tolerance);
        return Stretches(lines.Count, line => StateOf(values[line * grid.Length]), crossings);
    }

    private static void Refine(LimitFunction limit, IReadOnlyList<Line> lines, List<Crossing> crossings, double tolerance)
    {
        var open = crossings.ToList();
        for (var round = 0; round < MostRefinements && open.Count > 0; round++)
        {
            var values = limit.ValuesOf(open.Count, Along(lines, index => (open[index].Line, open[index].Next)));
            foreach (var (crossing, value) in open.Zip(values))
            {
                crossing.Narrow(value, tolerance);
            }

            open.RemoveAll(crossing => crossing.IsFound);
        }
    }

    private static List<Stretch> Stretches(int lines, Func<int, State> first, List<Crossing> crossings)
    {
        var stretches = new List<Stretch>();
        var next = 0;
        for (var line = 0; line < lines; line++)
        {
            var (from, state) = (double.NegativeInfinity, first(line));
            for (; next < crossings.Count && crossings[next].Line == line; next++)
            {
                Add(crossings[next].Next);
                (from, state) = (crossings[next].Next, crossings[next].After);
            }

            Add(double.PositiveInfinity);

            void Add(double to)
            {
                if (state != State.Safe)
                {
                    stretches.Add(new(line, from, to, state == State.Unknown));
                }
            }
        }

        return stretches;
    }

    private static Action<IBlock> Along(IReadOnlyList<Line> lines, Func<int, (int Line, double T)> position) => block =>
    {
        for (var axis = 0; axis < lines[0].Start.Length; axis++)
        {
            var coordinates = block.Coordinates(axis);
            for (var row = 0; row < coordinates.Length; row++)
            {
                var (line, t) = position(block.Start + row);
                coordinates[row] = lines[line].Start[axis] + t * lines[line].Direction[axis];
            }
        }
    };

    private static State StateOf(double margin) => margin > 0 ? State.Safe : double.IsNaN(margin) ? State.Unknown : State.Failed;

    /// <summary>A bracket that the Illinois method narrows. It bisects where an end is infinite or NaN, or where progress is slow.</summary>
    private sealed class Crossing(int line, (double T, double Value) low, (double T, double Value) high)
    {
        private readonly bool isSafeBefore = low.Value > 0;
        private int sameEnd;

        public int Line => line;

        public State After { get; private set; } = StateOf(high.Value);

        public bool IsFound { get; private set; }

        public double Next =>
            low.T + (high.T - low.T) * (Math.Abs(sameEnd) < 3 && double.IsFinite(low.Value - high.Value) ? low.Value / (low.Value - high.Value) : 0.5);

        public void Narrow(double value, double tolerance)
        {
            // Where a third state lies between the ends, the edge of the safe part is the one that matters.
            var state = StateOf(value);
            var isLow = isSafeBefore ? state == State.Safe : state != After;
            var (width, before) = (high.T - low.T, Math.Abs(low.Value - high.Value));
            After = isSafeBefore && state == State.Failed ? state : After;
            (low, high) = isLow ? ((Next, value), high) : (low, (Next, value));

            sameEnd = isLow ? Math.Min(sameEnd, 0) - 1 : Math.Max(sameEnd, 0) + 1;
            var isSmall = Math.Abs(value) < 1e-3 * tolerance * before / width && Math.Abs(value) <= 1e-3 * Math.Min(before, double.MaxValue) && IsEven;
            IsFound = high.T - low.T < tolerance || isSmall;
            if (Math.Abs(sameEnd) == 2 && !IsFound)
            {
                (low.Value, high.Value) = isLow ? (low.Value, high.Value / 2) : (low.Value / 2, high.Value);
            }
        }

        /// <summary>With ends of very different size, a small value does not show that the root is near.</summary>
        private bool IsEven { get; } = Math.Abs(Math.Log(Math.Abs(low.Value / high.Value))) < 7;
    }
}
