namespace Pure.Benchmarks;

/// <summary>A Markdown table that is printed row by row, as the results come.</summary>
sealed class Table
{
    readonly int[] widths;

    public Table(params string[] headings)
    {
        widths = [.. headings.Select((heading, column) => Math.Max(heading.Length, column == 0 ? 20 : 9))];
        Console.WriteLine();
        Row(headings);
        Row([.. widths.Select((width, column) => new string('-', width - 1) + (column == 0 ? '-' : ':'))]);
    }

    public void Row(params string[] cells)
    {
        var padded =
            cells.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]));
        Console.WriteLine($"| {string.Join(" | ", padded)} |");
    }
}
