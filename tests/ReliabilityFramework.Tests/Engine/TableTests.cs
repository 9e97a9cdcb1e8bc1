using System.IO.Compression;

namespace ReliabilityFramework.Tests.Engine;

public sealed class TableTests
{
    private const string FromFile = "{ 'tables': { 't': { 'file': 'data', 'x': 'size', 'y': 'Y' } }, 'models': { 'v': 't(1.5)' } }";

    [Theory]
    [InlineData("[[1, 10], [2, 20], [4, 0]]", 3, 10)]
    [InlineData("[[4, 0], [2, 20], [1, 10]]", 1.25, 12.5)]
    [InlineData("[[1, 10], [2, 20]]", 2, 20)]
    [InlineData("{ 'points': [[1, 1], [100, 3]], 'xScale': 'log' }", 10, 2)]
    [InlineData("{ 'points': [[1, 1], [3, 100]], 'yScale': 'log' }", 2, 10)]
    [InlineData("{ 'points': [[1, 1], [10, 1000]], 'xScale': 'log', 'yScale': 'LOG', 'outside': 'extend' }", 20, 8000)]
    [InlineData("{ 'points': [[1, 10], [2, '4 * 5']], 'outside': 'clamp' }", 7, 20)]
    [InlineData("{ 'points': [[1, 10], [2, 20], [3, 0]], 'outside': 'extend' }", 0, 0)]
    public void A_table_is_called_like_a_function(string table, double at, double expected) => Near.Relative(expected, Call(table, at).Value, 1e-13);

    [Fact]
    public void Beyond_its_points_a_table_fails_the_evaluation() =>
        Assert.Contains("t(3) is NaN: the table runs from 1 to 2", Call("[[1, 10], [2, 20]]", 3).Failure, StringComparison.Ordinal);

    [Theory]
    [InlineData("size,Y\n1,2.5\n2,3.5\n")]
    [InlineData("note,y,SIZE\r\n\"a, b\",\"2.5\", 1 \r\n,3.5D0,2")]
    [InlineData("\uFEFFGeometry factors\r\n\r\nsize;Y\r\n1;2,5\r\n;\r\n2;3,5\r\n")]
    [InlineData("size\tY\r1\t2.5\r2\t3.5\r")]
    public void A_table_reads_the_same_however_it_was_saved(string text)
    {
        using var scratch = new Scratch().Problem(FromFile).Write("data", text);
        Assert.Equal(3, scratch.Eval()["v"].Value);
    }

    [Theory]
    [InlineData("size,Y\n1,2.5\n2,n/a\n", "data:3:2: error: the cell under 'Y' holds 'n/a'")]
    [InlineData("size,Y\n1,2.5\n2,\n3,4\n", "data:3:2: error: the cell under 'Y' is empty")]
    [InlineData("size,Y\n1,2,5\n2,3,5\n", "data:2:1: error: this row has more cells")]
    [InlineData("size;Y\n1;2,500\n2;3,500\n", "data:2:2: error: '2,500' may be a fraction or thousands")]
    [InlineData("size;Y\n1;2,5\n2;1.300\n", "data:3:2: error: the cell under 'Y' holds '1.300'")]
    [InlineData("size,Y\n1,2\n3,4\n2,5\n4,6\n", "data:4:1: error: x = 2 is repeated or out of order")]
    [InlineData("item,size,Y\na,1,2\nb,2,3\nTotal,3,5\n", "data:4:1: error: this row looks like a total")]
    [InlineData("sizes,Y\n1,2\n2,3\n", "has no column 'size'. Did you mean 'sizes'?")]
    [InlineData("PK\u0003\u0004 damaged", "as a table")]
    public void A_doubtful_table_is_refused_at_its_cell(string text, string expected)
    {
        using var scratch = new Scratch().Problem(FromFile).Write("data", text);
        Assert.Contains(expected, Assert.Single(scratch.Mistakes()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_reads_from_a_workbook()
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var scratch = new Scratch().Problem(FromFile);
        using (var workbook = ZipFile.Open(scratch["data"], ZipArchiveMode.Create))
        {
            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets><sheet name='Y' sheetId='1' r:id='s'/></sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", $"""
                <Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>
                <Relationship Id='s' Type='{Relations}/worksheet' Target='worksheets/sheet1.xml'/></Relationships>
                """);
            Add("xl/worksheets/sheet1.xml", $"""
                <worksheet {Main}><sheetData>
                <row r='2'><c r='B2' t='inlineStr'><is><t>size</t></is></c><c r='C2' t='inlineStr'><is><t>Y</t></is></c></row>
                <row r='3'><c r='B3'><v>1</v></c><c r='C3'><v>2.5</v></c></row>
                <row r='4'><c r='B4'><v>2</v></c><c r='C4'><v>3.5</v></c></row>
                </sheetData></worksheet>
                """);

            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(workbook.CreateEntry(name).Open());
                writer.Write(xml);
            }
        }

        Assert.Equal(3, scratch.Eval()["v"].Value);
    }

    private static ReliabilityFramework.Engine.Evaluation.Outcome Call(string table, double at) => InProcess.Eval(string.Create(
        System.Globalization.CultureInfo.InvariantCulture,
        $"{{ 'tables': {{ 't': {table} }}, "
            + $"'variables': {{ 'x': {{ 'distribution': 'normal', 'mean': {at}, 'std': 1 }} }}, 'models': {{ 'v': 't(x)' }} }}"))["v"];
}
