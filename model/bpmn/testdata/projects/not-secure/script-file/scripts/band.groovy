// Sets the band.
execution.setVariable("band", salary > 500)
