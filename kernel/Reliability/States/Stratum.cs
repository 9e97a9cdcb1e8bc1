namespace ReliabilityFramework.Kernel;

/// <summary>A choice of states for the first so many of the variables that are split. The others are left as they are.</summary>
/// <param name="Groups">The choice.</param>
/// <param name="Probability">Its probability.</param>
/// <param name="Hidden">The probability, given the choice, of the hidden states that are left.</param>
internal sealed record StateChoice(IReadOnlyList<StateGroup> Groups, double Probability, double Hidden);

/// <summary>
/// A part of standard normal space that is set apart by the states of some variables, as a standard normal space of its own.
/// It is one choice of states, or the remainder: all those that were too many to be taken one by one.
/// </summary>
internal sealed class Stratum(IReadOnlyList<StateChoice> choices, IReadOnlyList<int> movedAxes)
{
    private readonly Lottery lottery = new([.. choices.Select(choice => choice.Probability)]);

    public double Probability { get; } = choices.Sum(choice => choice.Probability);

    /// <summary>The probability of the hidden states that it leaves unsplit.</summary>
    public double Hidden { get; } = choices.Sum(choice => choice.Probability * choice.Hidden);

    public bool IsRemainder => choices.Count > 1;

    /// <summary>The states that hold throughout.</summary>
    public IReadOnlyList<StateGroup> Groups => IsRemainder ? [] : choices[0].Groups;

    /// <summary>The axes along which <see cref="Lift(double[])"/> moves a point.</summary>
    public IReadOnlyList<int> MovedAxes => movedAxes;

    public string Name
    {
        get
        {
            const int MostNamed = 3;
            var named = Groups.Count <= MostNamed ? Groups : [.. Groups.Where(group => group.Probability < 0.5)];
            return IsRemainder ? "all other states" : named.Count == 0 ? "the usual states" : string.Join(", ", named.Select(group => group.Name));
        }
    }

    /// <summary>The same states in another question, which may have fewer axes. None of them may be correlated.</summary>
    public Stratum For(IStandardSpace own, IStandardSpace other)
    {
        // Asking for the states tells the engine that they are seen to.
        var names = other.Axes.Select((axis, index) => other.StatesOf(index).Count > 0 ? axis.Name : null).ToList();
        List<StateGroup> groups =
        [
            .. from states in Groups
               let axis = names.IndexOf(own.Axes[states.Axis].Name)
               where axis >= 0
               select states with { Axis = axis, Direction = [(axis, 1)] },
        ];
        return new([choices[0] with { Groups = groups }], groups.ConvertAll(group => group.Axis));
    }

    /// <summary>Turns a point of the stratum's own space into the point of the whole space for which it stands.</summary>
    public void Lift(double[] point)
    {
        var groups = choices[0].Groups;
        if (IsRemainder)
        {
            // Every choice begins with the same variable, whose coordinate picks the choice too.
            var (choice, place) = lottery.Draw(groups[0].Along(point));
            groups[0].MoveTo(place, point);
            groups = choices[choice].Groups;
        }

        for (var i = 0; i < groups.Count; i++)
        {
            groups[i].MoveTo(groups[i].NormalAt(groups[i].Along(point)), point);
        }
    }

    public double[] Lifted(double[] point)
    {
        double[] lifted = [.. point];
        Lift(lifted);
        return lifted;
    }

    /// <summary>Lifts the rows of a block, or some of them.</summary>
    public void Lift(IBlock block, Func<int, bool>? isMember = null)
    {
        if (!IsRemainder && !Groups.Any(group => group.IsCorrelated))
        {
            LiftByColumns(block, isMember);
            return;
        }

        var point = new double[movedAxes.Max() + 1];
        for (var row = 0; row < block.Count; row++)
        {
            if (isMember?.Invoke(row) == false)
            {
                continue;
            }

            for (var i = 0; i < movedAxes.Count; i++)
            {
                point[movedAxes[i]] = block.Coordinates(movedAxes[i])[row];
            }

            Lift(point);
            for (var i = 0; i < movedAxes.Count; i++)
            {
                block.Coordinates(movedAxes[i])[row] = point[movedAxes[i]];
            }
        }
    }

    /// <summary>Many times faster, where each variable moves along its own axis alone.</summary>
    private void LiftByColumns(IBlock block, Func<int, bool>? isMember)
    {
        foreach (var group in Groups)
        {
            var column = block.Coordinates(group.Axis);
            for (var row = 0; row < column.Length; row++)
            {
                column[row] = isMember?.Invoke(row) == false ? column[row] : group.NormalAt(column[row]);
            }
        }
    }
}
