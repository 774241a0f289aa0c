namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>How work on one face is given up. The other faces are not affected.</summary>
/// <param name="cause">What is wrong with the face, in lower case and with no full stop.</param>
sealed class BadGeometryException(string cause) : Exception(cause);
