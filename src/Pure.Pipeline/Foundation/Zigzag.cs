namespace Pure.Pipeline.Internal.Foundation;

/// <summary>Numbers the integers as 0, −1, 1, −2, 2 and so on, so that small ones of either sign are short.</summary>
static class Zigzag
{
    public static int Decode(uint code) => (int)(code >> 1) ^ -(int)(code & 1);
}
