#!r6rs
;;; The C interface: their part of (chezscheme).
(library (sickle internal chez foreign)
  (export
    (import
      (only (sickle internal core)
        load-shared-object foreign-entry foreign-entry? foreign-address-name remove-foreign-entry foreign-alloc
        foreign-free foreign-ref foreign-set! foreign-sizeof foreign-alignof foreign-callable-entry-point
        foreign-callable-code-object ftype-pointer-address ftype-pointer=? ftype-pointer-null?
        make-reference-bytevector make-immobile-reference-bytevector reference-bytevector? bytevector-reference-set!
        bytevector-reference-ref bytevector-reference*-ref object->reference-address reference-address->object
        reference*-address->object)
      (sickle internal chez foreign forms)
      (sickle internal chez foreign inspection)))
  (import))
