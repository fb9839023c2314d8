using System.Xml;
using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>Reads the cells of one sheet of an xlsx workbook.</summary>
internal sealed class XlsxSheetReader(XlsxWorkbook workbook, SheetBuilder builder)
{
    private readonly List<CellAddress> formulasOfZero = [];
    private bool hasCalculatedFormula;
    private int line;
    private int column;

    public Grid Read(IEnumerable<XmlReader> elements)
    {
        foreach (XmlReader xml in elements)
        {
            if (xml.LocalName == "row")
            {
                line = xml["r"] is { } number ? XmlConvert.ToInt32(number) : line + 1;
                column = -1;
            }
            else if (xml.LocalName == "c")
            {
                ReadCell(xml);
            }
            else if (xml.LocalName == "mergeCell" && CellRange.Parse(xml["ref"] ?? "") is { } merge)
            {
                builder.Merges.Add(merge);
            }
        }

        Grid grid = builder.ToGrid();
        if (workbook.AwaitsCalculation && !hasCalculatedFormula)
        {
            MarkPlaceholders(grid);
        }

        return grid;
    }

    /// <summary>Some programs that cannot calculate save 0 as the value of every formula.</summary>
    private void MarkPlaceholders(Grid grid)
    {
        Dictionary<int, GridRow> rows = grid.Rows.ToDictionary(row => row.Line);
        foreach (CellAddress cell in formulasOfZero)
        {
            rows[cell.Row].Cells[cell.Column] = NumberText.UnsavedFormula;
            rows[cell.Row].StoredNumbers[cell.Column] = double.NaN;
        }
    }

    private void ReadCell(XmlReader xml)
    {
        CellAddress? address = CellRange.ParseCorner(xml["r"] ?? "");
        column = address?.Column ?? column + 1;
        line = address?.Row ?? line;
        if (xml.IsEmptyElement)
        {
            return;
        }

        string type = xml["t"] ?? "n";
        int style = XmlConvert.ToInt32(xml["s"] ?? "0");
        bool isFormula = false;
        string? value = null;
        int depth = xml.Depth;
        while (xml.Read() && xml.Depth > depth)
        {
            isFormula |= xml.LocalName == "f";
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName is "v" or "is")
            {
                value = XlsxWorkbook.ReadText(xml);
            }
        }

        // A formula may well give an empty text, but never an empty number.
        bool isUnsaved = isFormula && (value is null || (value.Length == 0 && type != "str"));
        if (isUnsaved)
        {
            builder.AddText(line, column, NumberText.UnsavedFormula);
        }
        else if (!string.IsNullOrWhiteSpace(value))
        {
            AddValue(value, type, workbook.Formats.ElementAtOrDefault(style), isFormula);
        }
    }

    private void AddValue(string value, string type, CellFormat format, bool isFormula)
    {
        if (type != "n")
        {
            builder.AddText(line, column, TextOf(value, type));
            return;
        }

        double number = XmlConvert.ToDouble(value);
        builder.AddNumber(line, column, number, format);
        hasCalculatedFormula |= isFormula && number != 0;
        if (isFormula && number == 0)
        {
            formulasOfZero.Add(new CellAddress(Sheet: null, column, line));
        }
    }

    /// <summary>An error cell gives its own text, such as #REF!, just as it does in a CSV file.</summary>
    private string TextOf(string value, string type) =>
        type switch
        {
            "s" => workbook.SharedStrings[XmlConvert.ToInt32(value)],
            "b" => value is "1" or "true" ? "True" : "False",
            "d" => $"the date {value.Split('T')[0]}",
            _ => value,
        };
}
