namespace ClusterLinkPredict.Engine;

/// <summary>A method of your own, known by its scores.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Scores">
/// Rows of node, node and score, and perhaps a column named weight. In a path, {repetition} counts from 1.
/// </param>
public sealed record OutsideMethod(string Name, InputFile Scores);
