#!/bin/sh
# Count Repeated Lines: lists each different line once, after its count, the commonest first.
sort | uniq -c | sort -k1,1nr | sed 's/^ *//'
