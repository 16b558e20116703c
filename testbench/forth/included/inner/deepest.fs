\ Four files and an EVALUATE deep, nearly all of the return stack is free.
27 depth-used
