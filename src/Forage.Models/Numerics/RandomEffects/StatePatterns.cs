using System.Runtime.InteropServices;

namespace Forage.Models.Numerics;

/// <summary>A stretch of one node's derivatives that adds, through a link, to a stretch of another's.</summary>
internal readonly record struct PatternSegment(int Link, int From, int To, int Length);

/// <summary>
/// The states on which each node of a graph depends. They are the places where its derivatives X = ∂x/∂u are not 0,
/// and are the same at every point. The patterns of all nodes stand end to end in one array.
/// </summary>
internal sealed class StatePatterns
{
    public StatePatterns(NodeGraph graph)
    {
        First = new int[graph.Count + 1];
        FirstSegment = new int[graph.Count + 1];
        List<int> states = [];
        List<PatternSegment> segments = [];
        int[] placeOfState = new int[graph.States];
        Array.Fill(placeOfState, -1);
        for (int k = 0; k < graph.Count; k++)
        {
            if (k < graph.States)
            {
                states.Add(k);
            }

            AddStatesOfSources(graph, k, states, placeOfState);
            AddSegments(graph, k, states, placeOfState, segments);
            First[k + 1] = states.Count;
            FirstSegment[k + 1] = segments.Count;
        }

        States = [.. states];
        Segments = [.. segments];
        RunLengths = LengthsOfRuns();
    }

    /// <summary>Where each node's pattern begins. It ends where that of the next does.</summary>
    public int[] First { get; }

    /// <summary>The states of each pattern, in rising order.</summary>
    public int[] States { get; }

    /// <summary>For each place, how many consecutive states its pattern has from there on.</summary>
    public int[] RunLengths { get; }

    /// <summary>Where the segments that add to each node begin.</summary>
    public int[] FirstSegment { get; }

    public PatternSegment[] Segments { get; }

    public ReadOnlySpan<int> Of(int node) => States.AsSpan(First[node]..First[node + 1]);

    /// <summary>Appends the union of the patterns of a node's sources, and notes the place of each state.</summary>
    private void AddStatesOfSources(NodeGraph graph, int node, List<int> states, int[] placeOfState)
    {
        int start = First[node];
        for (int e = graph.FirstLink[node]; e < graph.FirstLink[node + 1]; e++)
        {
            int source = graph.Links[e].Source;
            for (int place = First[source]; place < First[source + 1]; place++)
            {
                int state = states[place];
                bool isNew = placeOfState[state] < start;
                if (isNew)
                {
                    placeOfState[state] = start;
                    states.Add(state);
                }
            }
        }

        CollectionsMarshal.AsSpan(states)[start..].Sort();
        for (int place = start; place < states.Count; place++)
        {
            placeOfState[states[place]] = place;
        }
    }

    private void AddSegments(
        NodeGraph graph,
        int node,
        List<int> states,
        int[] placeOfState,
        List<PatternSegment> segments
    )
    {
        for (int e = graph.FirstLink[node]; e < graph.FirstLink[node + 1]; e++)
        {
            int source = graph.Links[e].Source;
            int end = First[source + 1];
            int from = First[source];
            while (from < end)
            {
                int to = placeOfState[states[from]];
                int length = 1;
                while (from + length < end && placeOfState[states[from + length]] == to + length)
                {
                    length++;
                }

                segments.Add(new PatternSegment(e, from, to, length));
                from += length;
            }
        }
    }

    private int[] LengthsOfRuns()
    {
        int[] lengths = new int[States.Length];
        for (int node = 0; node < First.Length - 1; node++)
        {
            int last = First[node + 1] - 1;
            for (int place = last; place >= First[node]; place--)
            {
                bool runGoesOn = place < last && States[place + 1] == States[place] + 1;
                lengths[place] = runGoesOn ? lengths[place + 1] + 1 : 1;
            }
        }

        return lengths;
    }
}
