(** * Writing and rewriting programs

    The notation [<{ … }>], printing, and the tactics [qrewrite], [qsimpl],
    [linearity] and [matrix_identity]. *)

From HoTTQ Require Export Surface.Syntax Surface.Printing Surface.Rewrite.
From HoTTQ Require Export Surface.Independence Surface.Matrices.
