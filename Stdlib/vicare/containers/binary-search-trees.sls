#!r6rs
;;; Binary search trees whose nodes are the user's own records. See docs/libraries/containers.md.
(library (vicare containers binary-search-trees)
  (export
    (import
      (only (sickle internal vicare tree-nodes)
        <binary-node> make-binary-node binary-node? binary-node-parent binary-node-left binary-node-right
        binary-node-left-set! binary-node-right-set! binary-node-root? binary-node-leaf? binary-tree-root)
      (sickle internal vicare tree-orders)
      (sickle internal vicare tree-search)))
  (import))
