description: The genetic algorithm of Chu and Beasley (1998), for a million distinct children
solver: ga
population: 100
mutations: 2
budget: {iterations: 1000000}
