#!r6rs
;;; (chezscheme csv7): fields by name, or by an index that counts inherited ones.
(import (rnrs base) (chezscheme csv7) (only (chezscheme) gensym? make-record-type record-constructor) (testing))

(define type (make-record-type (make-record-type "shape" '(name)) "disc" '((immutable radius))))
(define disc ((record-constructor type) 'plate 3))

(check (eq? (record-type-descriptor disc) type) #t)
(check (list (record-type-name type) (gensym? (record-type-symbol type))) '("disc" #t))
(check (record-type-field-names type) '(name radius))
(check (record-type-field-decls type) '((mutable scheme-object name) (immutable scheme-object radius)))
(check (list (record-field-accessible? type 'radius) (record-field-mutable? type 1)) '(#t #f))
((record-field-mutator type 'name) disc 'coin)
(check (list ((record-field-accessor type 0) disc) ((record-field-accessor type 'radius) disc)) '(coin 3))

(finish)
