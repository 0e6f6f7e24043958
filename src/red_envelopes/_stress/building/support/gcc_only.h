// Stands for the headers that only GCC has. A template may name these types and never use them.
#ifndef RED_ENVELOPES_GCC_ONLY_H
#define RED_ENVELOPES_GCC_ONLY_H
#include <bits/stdc++.h>

namespace __gnu_pbds {
struct null_type;
struct rb_tree_tag;
struct splay_tree_tag;
template <class...> class tree_order_statistics_node_update;
template <class...> class null_node_update;
template <class Key, class Mapped, class Order = std::less<Key>, class Tag = rb_tree_tag,
          template <class...> class Update = null_node_update>
class tree;
template <class...> class gp_hash_table;
template <class...> class cc_hash_table;
} // namespace __gnu_pbds

namespace __gnu_cxx {
template <class...> class rope;
} // namespace __gnu_cxx
#endif
