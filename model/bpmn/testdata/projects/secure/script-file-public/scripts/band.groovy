// The salary plays no part.
execution.setVariable("band", age > 18)
