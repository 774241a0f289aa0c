using System.Globalization;
using FsCheck.Xunit;

namespace Pure.Properties;

/// <summary>
/// A seeded property. <c>PURE_PROPERTY_SCALE</c> multiplies its number of cases for a long run, and
/// <c>PURE_PROPERTY_SEED</c> picks other cases.
/// </summary>
sealed class LawAttribute : PropertyAttribute
{
    public LawAttribute(int cases = 100)
    {
        MaxTest = cases * Setting("PURE_PROPERTY_SCALE");
        Replay = $"{Setting("PURE_PROPERTY_SEED")},1442695040888963407";
        QuietOnSuccess = true;
    }

    static int Setting(string name) =>
        int.Parse(Environment.GetEnvironmentVariable(name) ?? "1", CultureInfo.InvariantCulture);
}
