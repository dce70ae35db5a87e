namespace FormPaths;

internal static class ArrayCells
{
    /// <summary>The indexes of each cell, in an array of any rank, that may hold something to copy. The one array is used again for each.</summary>
    public static IEnumerable<int[]> Of(Array array)
    {
        var element = array.GetType().GetElementType()!;
        if ((element.IsValueType || element.IsSealed) && Sharing.IsShared(element))
            yield break;

        var cell = new int[array.Rank];
        for (var number = 0L; number < array.LongLength; number++)
        {
            var rest = number;
            for (var rank = array.Rank - 1; rank >= 0; rank--)
            {
                cell[rank] = array.GetLowerBound(rank) + (int)(rest % array.GetLength(rank));
                rest /= array.GetLength(rank);
            }

            yield return cell;
        }
    }
}
