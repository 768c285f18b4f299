"""The best missing links by resource allocation, as a user of NetworKit finds them: a speed baseline.

    networkit_top.py NETWORK.tsv TOP

Input has tabs between its fields. Prints `source,target,score`, best first.
"""

import heapq
import sys

import networkit as nk

graph = nk.graphio.EdgeListReader("\t", 0, continuous=False).read(sys.argv[1])

# Only pairs two steps apart can score, and they are far fewer than runAll() would visit.
pairs = nk.linkprediction.MissingLinksFinder(graph).findAtDistance(2)
scored = nk.linkprediction.ResourceAllocationIndex(graph).runOn(pairs)
print("source,target,score")
for (source, target), score in heapq.nlargest(int(sys.argv[2]), scored, key=lambda link: link[1]):
    print(source, target, score, sep=",")
