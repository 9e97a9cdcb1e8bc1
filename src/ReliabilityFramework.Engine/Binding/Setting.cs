using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Templates;

namespace ReliabilityFramework.Engine.Binding;

/// <summary>What the problem file gives for an input: read and typed, but with its expressions not yet resolved.</summary>
internal abstract record Setting(Location Location)
{
    public virtual IEnumerable<Expression> Expressions => [];

    /// <summary>This setting, and all that lie within it.</summary>
    public IEnumerable<Setting> Parts => (this switch
    {
        ListSetting list => list.Items,
        MapSetting map => map.Items.Values,
        ObjectSetting item => item.Inputs.Values,
        _ => [],
    }).SelectMany(part => part.Parts).Prepend(this);

    /// <summary>The expressions that a solver is given to ask about.</summary>
    public IEnumerable<Expression> Formulas => Parts.OfType<FixedSetting>().Select(part => part.Value).OfType<Formula>().Select(formula => formula.Expression);
}

/// <summary>An expression as a solver holds it.</summary>
internal sealed record Formula(Expression Expression, bool IsCondition) : ICondition
{
    public string Text => Expression.Text;
}

/// <summary>A value that has been reported as a mistake.</summary>
internal sealed record BadSetting(Location Location) : Setting(Location);

/// <summary>Text, a flag, a choice, a file or null.</summary>
internal sealed record FixedSetting(Location Location, object? Value) : Setting(Location);

internal sealed record NumberSetting(Expression Expression) : Setting(Expression.Location)
{
    public override IEnumerable<Expression> Expressions => [Expression];
}

internal sealed record TemplateSetting(Location Location, Template Template) : Setting(Location)
{
    public override IEnumerable<Expression> Expressions => Template.Placeholders.Select(placeholder => placeholder.Expression);
}

internal sealed record FolderSetting(Location Location, TemplateFolder Folder) : Setting(Location)
{
    public override IEnumerable<Expression> Expressions =>
        Folder.Templates.Values.SelectMany(template => template.Placeholders).Select(placeholder => placeholder.Expression);
}

internal sealed record ListSetting(Location Location, IReadOnlyList<Setting> Items) : Setting(Location)
{
    public override IEnumerable<Expression> Expressions => Items.SelectMany(item => item.Expressions);
}

internal sealed record MapSetting(Location Location, IReadOnlyDictionary<string, Setting> Items) : Setting(Location)
{
    public override IEnumerable<Expression> Expressions => Items.Values.SelectMany(item => item.Expressions);
}

/// <summary>An extension, or a plain class, with its inputs. <c>Title</c> names it in messages.</summary>
internal sealed record ObjectSetting(Location Location, string Title, Declaration Declaration, IReadOnlyDictionary<InputInfo, Setting> Inputs)
    : Setting(Location)
{
    /// <summary>The extension that the user named; null for a plain class.</summary>
    public Extension? Extension { get; init; }

    /// <summary>The inputs that the engine adds.</summary>
    public ObjectSetting? Common { get; init; }

    /// <summary>Makes the object, where its constructor alone does not.</summary>
    public Func<object>? Create { get; init; }

    /// <summary>False if a key is missing or misspelt. The object's own rules would then only repeat that mistake.</summary>
    public bool IsComplete { get; init; } = true;

    public override IEnumerable<Expression> Expressions => Inputs.Values.SelectMany(input => input.Expressions).Concat(Common?.Expressions ?? []);

    /// <summary>What was given for a property, of the object or its common inputs.</summary>
    public Setting? Given(string? property) =>
        Inputs.FirstOrDefault(input => input.Key.Property.Name == property).Value ?? Common?.Given(property);
}
