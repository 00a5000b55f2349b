#!r6rs
;;; Numbers, lists, characters, strings, vectors and boxes: their part of (chezscheme).
(library (sickle internal chez data)
  (export
    ;; Numbers
    < <= = > >= add1 sub1 \x31;+ \x31;- \x2D;1+ bignum? ratnum? cflonum? nonnegative? nonpositive? conjugate
    magnitude-squared isqrt expt-mod integer-length sinh cosh tanh asinh acosh atanh ash logand logor logior logxor
    lognot logtest logbit? logbit0 logbit1
    ;; Fixnums
    most-negative-fixnum most-positive-fixnum fx= fx< fx> fx<= fx>= fx1+ fx1- fx/ fxquotient fxremainder fxmodulo
    fxabs fxnonnegative? fxnonpositive? fx+/wraparound fx-/wraparound fx*/wraparound fxsll/wraparound fxsll fxsra
    fxsrl fxlogand fxlogor fxlogior fxlogxor fxlognot fxlogtest fxlogbit? fxlogbit0 fxlogbit1 fxpopcount fxpopcount16
    fxpopcount32
    ;; Flonums
    fl= fl< fl> fl<= fl>= flnonnegative? flnonpositive? flonum->fixnum flsingle fllp decode-float fl-make-rectangular
    cfl= cfl+ cfl- cfl* cfl/ cfl-real-part cfl-imag-part cfl-conjugate cfl-magnitude-squared
    ;; Lists
    atom? list* make-list iota enumerate list-head last-pair list-assuming-immutable? append! reverse! andmap ormap
    ;; Characters and strings
    char- substring-fill! string-truncate! mutable-string? immutable-string? string->immutable-string
    string-append-immutable char-grapheme-step char-grapheme-break-property char-extended-pictographic?
    string-grapheme-span string-grapheme-count
    ;; Vectors
    vector-append vector-set/copy vector-set-fixnum! vector-cas! mutable-vector? immutable-vector? immutable-vector
    vector->immutable-vector immutable-vector-copy immutable-vector-append immutable-vector-set/copy fxvector
    fxvector? make-fxvector fxvector-length fxvector-ref fxvector-set! fxvector-fill! fxvector-copy fxvector->list
    list->fxvector flvector flvector? make-flvector flvector-length flvector-ref flvector-set! flvector-fill!
    flvector-copy flvector->list list->flvector stencil-vector stencil-vector? stencil-vector-mask-width
    stencil-vector-mask stencil-vector-length stencil-vector-ref stencil-vector-set! stencil-vector-update
    stencil-vector-truncate!
    ;; Bytevectors
    bytevector->s8-list s8-list->bytevector bytevector-truncate! mutable-bytevector? immutable-bytevector?
    bytevector->immutable-bytevector bytevector-u24-ref bytevector-u24-set! bytevector-s24-ref bytevector-s24-set!
    bytevector-u40-ref bytevector-u40-set! bytevector-s40-ref bytevector-s40-set! bytevector-u48-ref
    bytevector-u48-set! bytevector-s48-ref bytevector-s48-set! bytevector-u56-ref bytevector-u56-set!
    bytevector-s56-ref bytevector-s56-set!
    ;; Boxes and others
    box box? unbox set-box! box-cas! box-immutable mutable-box? immutable-box? enum-set? void
    ;; Names that mean more, or something else, than in R6RS or R7RS
    (rename
      (chez:fx+ fx+) (chez:fx- fx-) (chez:fx* fx*) (chez:number->string number->string)
      (chez:string->number string->number) (chez:list-copy list-copy) (chez:vector-copy vector-copy)
      (chez:string-copy! string-copy!) (chez:bytevector bytevector) (chez:char=? char=?) (chez:char<? char<?)
      (chez:char>? char>?) (chez:char<=? char<=?) (chez:char>=? char>=?) (chez:char-ci=? char-ci=?)
      (chez:char-ci<? char-ci<?) (chez:char-ci>? char-ci>?) (chez:char-ci<=? char-ci<=?) (chez:char-ci>=? char-ci>=?)
      (chez:string=? string=?) (chez:string<? string<?) (chez:string>? string>?) (chez:string<=? string<=?)
      (chez:string>=? string>=?) (chez:string-ci=? string-ci=?) (chez:string-ci<? string-ci<?)
      (chez:string-ci>? string-ci>?) (chez:string-ci<=? string-ci<=?) (chez:string-ci>=? string-ci>=?))
    (import
      (prefix
        (only (sickle internal core)
          = < > <= >= fx+ fx- fx* number->string string->number char=? char<? char>? char<=? char>=? char-ci=?
          char-ci<? char-ci>? char-ci<=? char-ci>=? string=? string<? string>? string<=? string>=? string-ci=?
          string-ci<? string-ci>? string-ci<=? string-ci>=?)
        r6rs:)
      (sickle internal chez data lists)
      (sickle internal chez data random)
      (sickle internal chez data compression)
      (sickle internal chez data literals)))
  (import (sickle internal core) (only (sickle internal lists) andmap ormap)))
