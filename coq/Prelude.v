(** * Prelude

    The part of the HoTT library that every file needs.  The development lives
    at one universe level, so importing this file turns universe polymorphism
    off; import it after any other HoTT module. *)

From HoTT Require Export Basics Types Truncations.Core.
From HoTT Require Export Universes.HProp Universes.HSet Universes.TruncType.
From HoTT Require Export Spaces.Finite.Fin Spaces.Finite.Finite.

#[export] Unset Universe Polymorphism.
