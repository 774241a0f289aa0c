namespace Pure.Benchmarks;

/// <summary>Ends a benchmark with a one-line message, such as what to install.</summary>
sealed class CannotMeasureException(string message) : Exception(message);
