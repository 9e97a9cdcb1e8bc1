using ReliabilityFramework.Reports.Figures;

namespace ReliabilityFramework.Reports.Documents;

/// <summary>A part of a report, in no format yet. All its text is plain, and each format escapes it.</summary>
internal abstract record Block;

internal sealed record Heading(int Level, string Text) : Block;

internal sealed record Paragraph(string Text) : Block;

internal sealed record Remarks(IReadOnlyList<string> Lines) : Block;

internal sealed record Listing(string Text) : Block;

/// <summary>An analysis's answer, and how far to trust it.</summary>
internal sealed record Card(string Name, AnalysisResult Result) : Block;

/// <summary>A table whose first <c>TextColumns</c> are words, and whose last <c>Omitted</c> rows are left out.</summary>
internal sealed record Grid(IReadOnlyList<string> Headings, IReadOnlyList<string[]> Rows, int TextColumns, int Omitted = 0) : Block;

/// <summary>A drawing. <c>Name</c> is the stem of its file.</summary>
internal sealed record Figure(string Name, string Caption, Drawing Drawing);

/// <summary>Figures side by side, as many to a row as fit.</summary>
internal sealed record Gallery(IReadOnlyList<Figure> Figures) : Block;

/// <summary>Detail that a page shows on request.</summary>
internal sealed record Fold(string Title, Block Content) : Block;
