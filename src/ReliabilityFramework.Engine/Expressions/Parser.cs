using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Expressions;

/// <summary>
/// Parses numbers and conditions, and keeps the two apart. From loosest to tightest: or, xor, and, not, comparisons, + −, * /,
/// signs, powers. A bare name is an event where a condition is needed, and a value elsewhere.
/// </summary>
internal sealed class Parser(string text, Func<int, Location> locate)
{
    private const int DeepestNesting = 100;

    private readonly List<Term> terms = [];
    private Token token;
    private int previousEnd;
    private int depth;

    public static Expression? Parse(string text, bool isCondition, Func<int, Location> locate, Diagnostics diagnostics)
    {
        try
        {
            return new Parser(text, locate).ParseWhole(isCondition);
        }
        catch (SyntaxException exception)
        {
            diagnostics.Error(exception.LocateIn(text, locate), exception.Message);
            return null;
        }
    }

    private Expression ParseWhole(bool isCondition)
    {
        Advance();
        var whole = Or();
        if (token.Kind != TokenKind.End)
        {
            throw Unexpected("an operator");
        }

        Require(whole, isCondition);
        return new(text.Trim(), From(whole.Start), terms);
    }

    private Part Or() => Logic(Operations.Or, Xor);

    private Part Xor() => Logic(Operations.Xor, And);

    private Part And() => Logic(Operations.And, Not);

    private Part Logic(Operation gate, Func<Part> operand)
    {
        var first = operand();
        var start = token.Start;
        var count = 1;
        for (; Accept(gate.Name); count++)
        {
            Require(operand(), isCondition: true);
        }

        if (count == 1)
        {
            return first;
        }

        Require(first, isCondition: true);
        return Emit(gate, count, start, first.Start);
    }

    private Part Not()
    {
        var start = token.Start;
        if (!Accept("not"))
        {
            return Comparison();
        }

        Require(Nested(Not), isCondition: true);
        return Emit(Operations.Not, 1, start, start);
    }

    private Part Comparison()
    {
        var left = Sum();
        var at = token.Start;
        if (AcceptAny(Operations.Comparisons) is not { } comparison)
        {
            return left;
        }

        Require(left, isCondition: false);
        Require(Sum(), isCondition: false);
        terms.Add(new OperationTerm(From(at), comparison, 2, text[left.Start..previousEnd]));
        at = token.Start;
        return AcceptAny(Operations.Comparisons) is null
            ? new(left.Start, IsCondition: true)
            : throw new SyntaxException(at, "comparisons cannot be chained. Write 'a < b and b < c'.");
    }

    private Part Sum() => LeftToRight([Operations.Add, Operations.Subtract], Product);

    private Part Product() => LeftToRight([Operations.Multiply, Operations.Divide], Signed);

    private Part LeftToRight(IReadOnlyList<Operation> operations, Func<Part> operand)
    {
        var left = operand();
        for (var at = token.Start; AcceptAny(operations) is { } operation; at = token.Start)
        {
            Require(left, isCondition: false);
            Require(operand(), isCondition: false);
            left = Emit(operation, 2, at, left.Start);
        }

        return left;
    }

    private Part Signed()
    {
        var start = token.Start;
        if (AcceptAny([Operations.Add, Operations.Subtract]) is not { } sign)
        {
            return Power();
        }

        Require(Nested(Signed), isCondition: false);
        return sign == Operations.Subtract ? Emit(Operations.Negate, 1, start, start) : new(start, IsCondition: false);
    }

    private Part Power()
    {
        var left = Primary();
        var at = token.Start;
        if (!Accept("^"))
        {
            return left;
        }

        Require(left, isCondition: false);
        Require(Nested(Signed), isCondition: false);
        return Emit(Operations.Power, 2, at, left.Start);
    }

    private Part Primary()
    {
        var first = token;
        if (Accept("("))
        {
            var inner = Nested(Or);
            return Accept(")") ? inner with { Start = first.Start } : throw Unexpected("')'");
        }

        if (first.Kind is not (TokenKind.Number or TokenKind.Name))
        {
            throw Unexpected("a number, a name or '('");
        }

        Advance();
        if (first.Kind == TokenKind.Number)
        {
            terms.Add(new NumberTerm(From(first.Start), first.Value));
            return new(first.Start, IsCondition: false);
        }

        if (Accept("("))
        {
            return Call(first);
        }

        var parts = first.Text.Split('.', 2);
        terms.Add(new ValueTerm(From(first.Start), parts[0], parts.ElementAtOrDefault(1)));
        return new(first.Start, IsCondition: false, BareName: terms.Count - 1);
    }

    private Part Call(Token name)
    {
        var function = Operations.Function(name.Text);
        var count = 0;
        do
        {
            var isCondition = (function == Operations.If && count == 0) || (function == Operations.AtLeast && count > 0);
            Require(Nested(Or), isCondition);
            count++;
        }
        while (Accept(","));

        if (!Accept(")"))
        {
            throw Unexpected("',' or ')'");
        }

        if (function is null)
        {
            terms.Add(new TableTerm(locate(name.Start).UpTo(locate(name.End)), name.Text, count));
            return new(name.Start, IsCondition: false);
        }

        if (function == Operations.PriorityAnd && count >= function.Arity)
        {
            terms.Add(new OperationTerm(From(name.Start), function, count, text[name.Start..previousEnd]));
            return new(name.Start, IsCondition: true);
        }

        if (count == function.Arity || (function.TakesMore && count > function.Arity))
        {
            return Emit(function, count, name.Start, name.Start);
        }

        var wanted = $"{function.Arity}{(function.TakesMore ? " or more" : "")} argument{(function.Arity == 1 ? "" : "s")}";
        throw new SyntaxException(name.Start, $"'{function.Name}' takes {wanted}, not {count}.");
    }

    private Part Nested(Func<Part> parse)
    {
        if (++depth > DeepestNesting)
        {
            throw new SyntaxException(token.Start, $"the expression is nested more than {DeepestNesting} deep. Make its parts models of their own.");
        }

        var part = parse();
        depth--;
        return part;
    }

    private void Require(Part part, bool isCondition)
    {
        if (isCondition && part.BareName is { } index && terms[index] is ValueTerm name)
        {
            terms[index] = new EventTerm(name.Location, name.Name, name.Output);
        }
        else if (part.IsCondition != isCondition)
        {
            throw new SyntaxException(part.Start, isCondition
                ? "a condition is needed here, but this is a number. Compare it with something, as in 'margin < 0'."
                : "a number is needed here, but this is a condition. Make it an event, or write if(condition, 1, 0).");
        }
    }

    private Part Emit(Operation operation, int count, int at, int start)
    {
        terms.Add(new OperationTerm(From(at), operation, count));
        return new(start, IsCondition: operation.Gate is not null);
    }

    /// <summary>The stretch from an offset to the end of what has been parsed.</summary>
    private Location From(int start) => locate(start).UpTo(locate(previousEnd));

    private Operation? AcceptAny(IReadOnlyList<Operation> operations) => operations.FirstOrDefault(operation => Accept(operation.Name));

    private bool Accept(string symbol)
    {
        var found = token.Kind == TokenKind.Symbol && token.Text == symbol;
        if (found)
        {
            Advance();
        }

        return found;
    }

    private void Advance()
    {
        previousEnd = token.End;
        token = Lexer.Next(text, token.End);
    }

    private SyntaxException Unexpected(string expected) => new(token.Start, token switch
    {
        { Kind: TokenKind.End } => $"the expression ends where {expected} should follow.",
        { Text: "," } when token.Start > 0 && char.IsAsciiDigit(text[token.Start - 1]) =>
            "a comma cannot stand in a number. Write a decimal point, and no mark between thousands.",
        { Text: ")" } when depth == 0 && expected == "an operator" => "this ')' closes no bracket.",
        _ when expected == "an operator" => $"an operator is missing before '{token.Text}'. Write a product with '*', and leave units out.",
        _ => $"expected {expected}, but found '{token.Text}'.",
    });

    /// <summary>What was just parsed. <c>BareName</c> is the position of its term, if it is a name alone.</summary>
    private readonly record struct Part(int Start, bool IsCondition, int? BareName = null);
}
