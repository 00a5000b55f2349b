#!r6rs
;;; Operations on 64-bit integers. R6RS Libraries, section 11.2.
(library (rnrs arithmetic fixnums (6))
  (export
    fxnot fxand fxior fxxor fxif fxbit-count fxlength fxfirst-bit-set fxbit-set? fxcopy-bit fxbit-field
    fxcopy-bit-field fxarithmetic-shift-left fxarithmetic-shift-right fxarithmetic-shift fxreverse-bit-field
    fxrotate-bit-field fixnum? fixnum-width least-fixnum greatest-fixnum fx=? fx<? fx>? fx<=? fx>=? fxzero?
    fxpositive? fxnegative? fxmax fxmin fxodd? fxeven? fx+ fx- fx* fxdiv fxmod fxdiv-and-mod fxdiv0 fxmod0
    fxdiv0-and-mod0 fx+/carry fx-/carry fx*/carry)
  (import (sickle internal core)))
