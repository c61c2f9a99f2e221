#!/bin/sh
# Makes the pictures of the README and the docs. Run it with `make gallery`.
set -eu
cd "$(dirname "$0")/gallery"
examples=../../examples

monogrid compare $examples/instruments.json -a he-he -a compact -a radial --color branch -o three-ways.svg
monogrid draw $examples/instruments.json -a radial --color branch -o hierarchy.svg
monogrid draw $examples/primates.nwk -a radial --lengths --route Human Sifaka -o phylogeny.svg
monogrid draw $examples/languages.csv --color family -o forest.svg
monogrid draw $examples/railways.edgelist -o network.svg
monogrid generate lower-bound 85 | monogrid draw - --labels none -o lower-bound.svg
monogrid draw $examples/primates.nwk -a he-he --color level --labels none -o levels.svg
monogrid draw $examples/instruments.json --color branch --labels none -o box-sweep.svg
