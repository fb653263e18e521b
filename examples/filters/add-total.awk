#!/usr/bin/env -S awk -f
# Add Total: adds a line with the sum of the numbers that end the lines.
{ print; total += $NF }
END { printf "Total %.15g\n", total }
