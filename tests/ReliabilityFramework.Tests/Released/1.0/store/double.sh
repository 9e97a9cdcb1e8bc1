#!/bin/sh
awk '$1 < 0 { print "no negative load"; exit 1 } { printf "stress %.9f\n", 2 * $1 }' in
